import { z } from 'zod';
import type { Transaction } from '../../ground/database/client.ts';
import type { User } from '../../ground/database/generated/client.ts';
import { publish } from '../../ground/events/publish.ts';
import { ACCESS_TOPIC } from '../../ground/events/topics.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { checkStorable, requiredText } from '../../ground/policy/text.ts';
import { hashPassword } from './password-hash.ts';
import { forgetAttempts } from './sign-in-attempts.ts';

const MIN_PASSWORD_LENGTH = 10;
const MAX_PASSWORD_LENGTH = 128;
const MAX_EMAIL_LENGTH = 254;

/** The `providerId` of a password. Any other is the issuer of a single sign-on identity. */
export const PASSWORD_PROVIDER = 'credential';

export function validEmail(given: string | null | undefined): string {
  const email = requiredText(given, 'email', MAX_EMAIL_LENGTH).toLowerCase();
  if (!z.email().safeParse(email).success) {
    throw invalidInput('email', `"${email}" is not an email address, such as name@example.org.`);
  }
  return email;
}

/** Slow on purpose, so call it before a transaction begins. */
export function hashNewPassword(password: string): Promise<string> {
  checkStorable(password, ['password']);
  if (password.length < MIN_PASSWORD_LENGTH || password.length > MAX_PASSWORD_LENGTH) {
    const range = `${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH}`;
    throw invalidInput('password', `A password must have ${range} characters.`);
  }
  return hashPassword(password);
}

/** Also ends the user's links, and their sign-ins but for `keepSessionId`: whoever knew the old one is out. */
export async function storePassword(
  tx: Transaction,
  { id: userId, email }: User,
  password: string,
  { keepSessionId, rescueUntil = null }: { keepSessionId?: string; rescueUntil?: Date | null } = {},
): Promise<void> {
  await tx.account.upsert({
    where: { userId_providerId: { userId, providerId: PASSWORD_PROVIDER } },
    create: { userId, accountId: userId, providerId: PASSWORD_PROVIDER, password, rescueUntil },
    update: { password, rescueUntil },
  });
  await forgetAttempts(tx, email);
  await endSignIns(tx, userId, keepSessionId);
}

export async function endSignIns(tx: Transaction, userId: string, keepSessionId?: string): Promise<void> {
  await tx.accountLink.deleteMany({ where: { userId } });
  await tx.session.deleteMany({ where: { userId, id: { not: keepSessionId } } });
  await publish(tx, ACCESS_TOPIC, userId);
}

/** Call it beside `endSignIns` or `storePassword`, which have the user's open sockets checked again. */
export async function revokeTokens(tx: Transaction, userId: string): Promise<void> {
  await tx.apiToken.updateMany({ where: { userId, revokedAt: null }, data: { revokedAt: new Date() } });
}
