import { InputError } from '../../../shared/model/input-error.ts';
import { COMMAND_LINE, writeAudit } from '../../ground/changes/record.ts';
import type { Database } from '../../ground/database/client.ts';
import type { User } from '../../ground/database/generated/client.ts';
import { AccessError } from '../../ground/policy/access-error.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import {
  hashNewPassword,
  PASSWORD_PROVIDER,
  revokeTokens,
  storePassword,
  validEmail,
} from './credentials.ts';
import { passwordMatches } from './password-hash.ts';
import { randomSecret } from './secrets.ts';
import { limitAttempts } from './sign-in-attempts.ts';
import { passwordRefusal, readSite } from './site.ts';

/** How long a password from the command line works while passwords are off. */
export const RESCUE_HOURS = 24;

const WITH_PASSWORD = { accounts: { where: { providerId: PASSWORD_PROVIDER } } };

export function randomPassword(): string {
  return randomSecret(12);
}

export async function userOfPassword(database: Database, email: string, password: string): Promise<User> {
  const user = await database.user.findUnique({ where: { email }, include: WITH_PASSWORD });
  const account = user?.accounts[0];
  const matches = await passwordMatches(password, account?.password);
  const rescued = matches && (account?.rescueUntil?.getTime() ?? 0) > Date.now();
  // Right or wrong, a password that is off gets the same answer.
  if (!rescued) refuseIf(passwordRefusal(await readSite(database)));
  if (!user || !matches) throw new AccessError('UNAUTHENTICATED', 'The email or the password is wrong.');
  if (user.deactivatedAt) throw new AccessError('FORBIDDEN', 'This account is deactivated. Ask an admin.');
  return user;
}

export async function changePassword(
  database: Database,
  actor: Actor,
  input: { currentPassword: string; newPassword: string; address: string },
): Promise<void> {
  refuseIf(passwordRefusal(await readSite(database)));
  const user = await database.user.findUniqueOrThrow({
    where: { id: actor.id },
    include: WITH_PASSWORD,
  });
  await limitAttempts(database, { email: user.email, address: input.address }, async () => {
    if (await passwordMatches(input.currentPassword, user.accounts[0]?.password)) return;
    throw invalidInput('currentPassword', 'The current password is wrong.');
  });
  const password = await hashNewPassword(input.newPassword);
  await database.$transaction(async (tx) => {
    await storePassword(tx, user, password, { keepSessionId: actor.sessionId });
    await writeAudit(tx, actor, {
      action: 'user.password-set',
      subjectId: user.id,
      summary: 'Changed their password.',
    });
  });
}

/** For an operator with the database but no working admin. Gives the new password. */
export async function resetPassword(database: Database, email: string): Promise<string> {
  const user = await database.user.findUnique({ where: { email: validEmail(email) } });
  if (!user) {
    const admins = await database.user.findMany({ where: { role: 'ADMIN', deactivatedAt: null } });
    const hint = admins.length > 0 ? ` The admins are ${admins.map((admin) => admin.email).join(', ')}.` : '';
    throw new InputError(`There is no account for ${email}.${hint}`);
  }
  if (user.deactivatedAt) throw new InputError(`${email} is deactivated. An admin must reactivate it first.`);
  const password = randomPassword();
  const hash = await hashNewPassword(password);
  await database.$transaction(async (tx) => {
    const { passwordsOff } = await readSite(tx);
    const rescueUntil = passwordsOff ? new Date(Date.now() + RESCUE_HOURS * 3_600_000) : null;
    await storePassword(tx, user, hash, { rescueUntil });
    await revokeTokens(tx, user.id);
    await writeAudit(tx, COMMAND_LINE, {
      action: 'user.password-set',
      subjectId: user.id,
      summary: `Reset the password of ${user.email}.`,
    });
  });
  return password;
}
