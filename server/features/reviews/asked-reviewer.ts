import type { Transaction } from '../../ground/database/client.ts';
import type { User } from '../../ground/database/generated/client.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import type { ReviewFacts } from './rules.ts';

/** The engineer whom a submission names, provided that they could approve the version. */
export async function askedReviewer(tx: Transaction, id: string, facts: ReviewFacts): Promise<User> {
  const reviewer = await tx.user.findFirst({ where: { id, role: { not: 'CUSTOMER' }, deactivatedAt: null } });
  if (!reviewer) throw invalidInput('reviewerId', 'The reviewer must be an engineer with an active account.');
  if (id === facts.version.authorId && !facts.selfApprovalWaived) {
    throw invalidInput(
      'reviewerId',
      `${reviewer.name} made this version, so another engineer must review it.`,
    );
  }
  return reviewer;
}
