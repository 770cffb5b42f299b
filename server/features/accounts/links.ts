import { recordChange } from '../../ground/changes/record.ts';
import type { Database, Transaction } from '../../ground/database/client.ts';
import type { AccountLink, LinkPurpose, User } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';
import { hashNewPassword, revokeTokens, storePassword, validEmail } from './credentials.ts';
import { hashSecret, randomSecret } from './secrets.ts';
import { passwordRefusal, readSite } from './site.ts';

const HOUR_MS = 3_600_000;
const LINKS: Record<LinkPurpose, { page: string; hours: number }> = {
  SETUP: { page: '/setup', hours: 7 * 24 },
  INVITE: { page: '/invite', hours: 7 * 24 },
  RESET: { page: '/reset', hours: 24 },
};

export interface IssuedLink {
  /** The token is the fragment, which a browser never sends, so no proxy or server can log it. */
  path: string;
  expiresAt: Date;
  tokenHash: string;
}

/** Adds the sample mission, which the first admin may ask for. */
export type LoadSample = (tx: Transaction, admin: Actor) => Promise<void>;

export interface Redemption {
  token: string;
  password: string;
  /** These three are for the set-up link alone. */
  name?: string | null;
  email?: string | null;
  sampleMission?: boolean | null;
}

export function expiryOf(purpose: LinkPurpose): Date {
  return new Date(Date.now() + LINKS[purpose].hours * HOUR_MS);
}

/** It stands beside the user's other links. */
export async function addLink(
  tx: Transaction,
  purpose: LinkPurpose,
  userId: string | undefined,
  expiresAt: Date,
): Promise<IssuedLink> {
  const token = randomSecret();
  const tokenHash = hashSecret(token);
  await tx.accountLink.create({ data: { tokenHash, purpose, userId, expiresAt } });
  return { path: `${LINKS[purpose].page}#${token}`, expiresAt, tokenHash };
}

/** A user's new link replaces their older ones. Set-up links stand together, as each server prints its own. */
export async function issueLink(tx: Transaction, purpose: LinkPurpose, userId?: string): Promise<IssuedLink> {
  if (userId) await tx.accountLink.deleteMany({ where: { userId } });
  return addLink(tx, purpose, userId, expiryOf(purpose));
}

export async function needsSetup(tx: Transaction): Promise<boolean> {
  return (await tx.user.count({ where: { role: 'ADMIN' } })) === 0;
}

export async function findLink(
  tx: Transaction,
  token: string,
): Promise<(AccountLink & { user: User | null }) | null> {
  const link = await tx.accountLink.findFirst({
    where: { tokenHash: hashSecret(token), expiresAt: { gt: new Date() } },
    include: { user: true },
  });
  return link?.purpose === 'SETUP' && !(await needsSetup(tx)) ? null : link;
}

async function userOfLink(tx: Transaction, token: string): Promise<User | null> {
  const link = await findLink(tx, token);
  if (link) return link.user;
  throw invalidInput('token', 'This link has been used or has expired. Ask an admin for a new one.');
}

async function createFirstAdmin(
  tx: Transaction,
  { name, email, sampleMission }: Redemption,
  loadSample: LoadSample,
): Promise<User> {
  const admin = await tx.user.create({
    data: { name: requiredName(name), email: validEmail(email), role: 'ADMIN' },
  });
  await tx.accountLink.deleteMany({ where: { purpose: 'SETUP' } });
  await recordChange(tx, admin, {
    action: 'user.created',
    subjectId: admin.id,
    summary: `Set up the site, with ${admin.email} as its admin.`,
  });
  if (sampleMission) await loadSample(tx, admin);
  return admin;
}

/** Uses a link up, and gives the user whose password it set. */
export async function redeemLink(
  database: Database,
  redemption: Redemption,
  loadSample: LoadSample,
): Promise<User> {
  // Checked twice: a stranger without a link must not cost a password hash.
  if (await userOfLink(database, redemption.token)) refuseIf(passwordRefusal(await readSite(database)));
  const password = await hashNewPassword(redemption.password);
  return database.$transaction(async (tx) => {
    await lockAccounts(tx);
    const user =
      (await userOfLink(tx, redemption.token)) ?? (await createFirstAdmin(tx, redemption, loadSample));
    await storePassword(tx, user, password);
    await revokeTokens(tx, user.id);
    await recordChange(tx, user, {
      action: 'user.password-set',
      subjectId: user.id,
      summary: 'Set their password through a link.',
    });
    return user;
  });
}
