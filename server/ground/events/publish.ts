import type { Transaction } from '../database/client.ts';
import { CHANNEL } from './topics.ts';

/**
 * Tells every server of a change when the transaction commits, and nobody if it rolls back. NOTIFY holds at
 * most 8,000 bytes, so the payload is an id and listeners read the rest from the database.
 */
export async function publish(transaction: Transaction, topic: string, payload = ''): Promise<void> {
  await transaction.$executeRaw`SELECT pg_notify(${CHANNEL}, ${`${topic}\n${payload}`})`;
}
