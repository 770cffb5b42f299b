import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

// Stored hashes are `salt:key` in hex and do not name their cost, so none of these figures can change.
const COST = { N: 2 ** 14, r: 16, p: 1, maxmem: 64 * 2 ** 20 };
const KEY_BYTES = 64;
const SALT_BYTES = 16;

/** The salt goes in as its hex text. */
function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, COST, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES).toString('hex');
  return `${salt}:${(await derive(password, salt)).toString('hex')}`;
}

/** It takes as long with no hash, so that its time does not tell which accounts exist. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  const [salt = '', key = ''] = hash?.split(':') ?? [];
  const [given, stored] = [await derive(password, salt), Buffer.from(key, 'hex')];
  return stored.length === KEY_BYTES && timingSafeEqual(given, stored);
}
