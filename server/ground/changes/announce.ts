import type { Transaction } from '../database/client.ts';
import { publish } from '../events/publish.ts';
import { isStaff, type Actor } from '../policy/actor.ts';

// Each customer has a topic of their own, so nothing about another's work ever reaches their subscription.
export const STAFF_TOPIC = 'changes:staff';
const customerTopic = (customerId: string | null): string => `changes:customer:${customerId}`;
const userTopic = (userId: string): string => `changes:user:${userId}`;

export function changesTopicsOf(actor: Actor): string[] {
  return [isStaff(actor) ? STAFF_TOPIC : customerTopic(actor.customerId), userTopic(actor.id)];
}

/** For what shows only on one user's own pages, in whichever windows they have open. */
export function announceToUser(tx: Transaction, userId: string): Promise<void> {
  return publish(tx, userTopic(userId));
}

export async function announceChange(
  tx: Transaction,
  missionId = '',
  customerIds: string[] = [],
): Promise<void> {
  for (const topic of [STAFF_TOPIC, ...customerIds.map(customerTopic)]) await publish(tx, topic, missionId);
}
