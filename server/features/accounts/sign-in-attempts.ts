import { formatCount } from '../../../shared/model/number-text.ts';
import type { Database, Transaction } from '../../ground/database/client.ts';
import { Refused } from '../../ground/policy/refusal.ts';
import { hashSecret } from './secrets.ts';

const WINDOW_MINUTES = 15;
const FAILURES_PER_ACCOUNT = 10;
/** Higher, because a whole office may share one address. */
const FAILURES_PER_ADDRESS = 100;
const RESETS_PER_ACCOUNT = 3;
const RESETS_PER_ADDRESS = 30;

// Hashed, since people sometimes type a password where the email belongs.
const accountKey = (email: string): string => hashSecret(`account ${email}`);
const addressKey = (address: string): string => hashSecret(`address ${address}`);

async function countAttempt(
  database: Database,
  keyHash: string,
  most: number,
  what = 'failed attempts',
): Promise<void> {
  const [row] = await database.$queryRaw<{ count: number; minutes: number }[]>`
    INSERT INTO "SignInAttempts" ("keyHash", "count", "expiresAt")
    VALUES (${keyHash}, 1, now() + make_interval(mins => ${WINDOW_MINUTES}))
    ON CONFLICT ("keyHash") DO UPDATE SET "count" = "SignInAttempts"."count" + 1
    RETURNING "count", ceil(extract(epoch FROM "expiresAt" - now()) / 60)::int AS "minutes"`;
  if (row!.count <= most) return;
  const wait = formatCount(Math.max(row!.minutes, 1), 'minute');
  throw new Refused({ code: 'LIMIT_REACHED', message: `Too many ${what}. Try again in ${wait}.` });
}

/**
 * Runs a password check under the limits. An attempt counts before the check and is refunded if that passes,
 * so guesses sent all at once are limited too.
 */
export async function limitAttempts<Result>(
  database: Database,
  { email, address }: { email: string; address: string },
  check: () => Promise<Result>,
): Promise<Result> {
  await database.$executeRaw`DELETE FROM "SignInAttempts" WHERE "expiresAt" <= now()`;
  await countAttempt(database, addressKey(address), FAILURES_PER_ADDRESS);
  await countAttempt(database, accountKey(email), FAILURES_PER_ACCOUNT);
  const result = await check();
  await forgetAttempts(database, email);
  await database.signInAttempts.updateMany({
    where: { keyHash: addressKey(address) },
    data: { count: { decrement: 1 } },
  });
  return result;
}

/** Counted apart from sign-ins, so that asking for someone's reset cannot lock them out. */
export async function limitResetMails(
  database: Database,
  { email, address }: { email: string; address: string },
): Promise<void> {
  await database.$executeRaw`DELETE FROM "SignInAttempts" WHERE "expiresAt" <= now()`;
  await countAttempt(
    database,
    hashSecret(`resets from ${address}`),
    RESETS_PER_ADDRESS,
    'resets were asked for',
  );
  await countAttempt(database, hashSecret(`resets of ${email}`), RESETS_PER_ACCOUNT, 'resets were asked for');
}

export async function forgetAttempts(tx: Transaction, email: string): Promise<void> {
  await tx.signInAttempts.deleteMany({ where: { keyHash: accountKey(email) } });
}
