import { verifyPassword } from 'better-auth/crypto';
import { InputError } from '../../../shared/model/input-error.ts';
import { COMMAND_LINE, writeAudit } from '../../ground/changes/record.ts';
import type { Database } from '../../ground/database/client.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { hashNewPassword, revokeTokens, storePassword, validEmail } from './credentials.ts';
import { randomSecret } from './secrets.ts';
import { limitAttempts } from './sign-in-attempts.ts';

export function randomPassword(): string {
  return randomSecret(12);
}

export async function changePassword(
  database: Database,
  actor: Actor,
  input: { currentPassword: string; newPassword: string; address: string },
): Promise<void> {
  const user = await database.user.findUniqueOrThrow({
    where: { id: actor.id },
    include: { accounts: true },
  });
  await limitAttempts(database, { email: user.email, address: input.address }, async () => {
    const hash = user.accounts[0]?.password;
    if (hash && (await verifyPassword({ hash, password: input.currentPassword }))) return;
    throw invalidInput('currentPassword', 'The current password is wrong.');
  });
  const password = await hashNewPassword(input.newPassword);
  await database.$transaction(async (tx) => {
    await storePassword(tx, user, password, actor.sessionId);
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
    await storePassword(tx, user, hash);
    await revokeTokens(tx, user.id);
    await writeAudit(tx, COMMAND_LINE, {
      action: 'user.password-set',
      subjectId: user.id,
      summary: `Reset the password of ${user.email}.`,
    });
  });
  return password;
}
