import { recordChange } from '../../ground/changes/record.ts';
import type { Database, Transaction } from '../../ground/database/client.ts';
import type { User } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';

/** Someone for whom the single sign-on provider vouches. */
export interface Identity {
  issuer: string;
  subject: string;
  verifiedEmail?: string;
}

export type TurnedAway = 'unverified' | 'uninvited' | 'deactivated' | 'taken';

async function matchByEmail(tx: Transaction, identity: Identity): Promise<User | TurnedAway> {
  const { issuer, subject, verifiedEmail } = identity;
  if (!verifiedEmail) return 'unverified';
  // Only A to Z: some other letters, such as the kelvin sign, would turn into those of another address.
  const email = verifiedEmail.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const user = await tx.user.findUnique({ where: { email }, include: { accounts: true } });
  if (!user) return 'uninvited';
  if (user.deactivatedAt) return 'deactivated';
  // An address that has passed to someone else does not bring the account with it.
  if (user.accounts.some(({ providerId }) => providerId === issuer)) return 'taken';
  await tx.account.create({ data: { userId: user.id, providerId: issuer, accountId: subject } });
  await tx.accountLink.deleteMany({ where: { userId: user.id, purpose: 'INVITE' } });
  await recordChange(tx, user, {
    action: 'user.identity-matched',
    subjectId: user.id,
    summary: `Was matched to a single sign-on identity by the verified email ${email}.`,
    details: { issuer, subject },
  });
  return user;
}

/** The invited user that this is: the first time by verified email, and from then on by issuer and subject. */
export function userOfIdentity(database: Database, identity: Identity): Promise<User | TurnedAway> {
  return database.$transaction(async (tx) => {
    await lockAccounts(tx);
    const user = await tx.user.findFirst({
      where: { accounts: { some: { providerId: identity.issuer, accountId: identity.subject } } },
    });
    if (!user) return matchByEmail(tx, identity);
    return user.deactivatedAt ? 'deactivated' : user;
  });
}
