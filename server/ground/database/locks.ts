// PostgreSQL's advisory locks. Those on a client are held until its connection closes.
import type pg from 'pg';
import type { Transaction } from './client.ts';

/** The key that Prisma's own commands lock, so that they and we take turns. */
const MIGRATION_LOCK = 72707369;
const ACCOUNTS_LOCK = 106_004;
const IN_USE_LOCK = 106_000_001;
const FITNESS_WATCH_LOCK = 106_000_016;
/** Claims of solves take turns, or two workers could both see that a user has nothing running. */
export const CLAIM_LOCK = 106_000_002;
/** The first of two keys. The second stands for one process's queue. */
export const QUEUE_ALIVE_LOCK = 106_000_003;

export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
}

/** Every server and worker holds this, so that a restore can tell that it is not alone. */
export async function markInUse(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock_shared($1)', [IN_USE_LOCK]);
}

/** False if a server or worker is using the database. */
export async function takeSoleUse(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query<{ taken: boolean }>('SELECT pg_try_advisory_lock($1) AS taken', [
    IN_USE_LOCK,
  ]);
  return rows[0]!.taken;
}

/** Makes changes to users and customers take turns, so that rules such as "one admin stays" survive a race. */
export async function lockAccounts(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ACCOUNTS_LOCK})`;
}

/** Makes servers take turns at recording that a version has become unfit, so that only the first does. */
export async function lockFitnessWatch(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${FITNESS_WATCH_LOCK})`;
}

/** Makes changes to what `subject` names take turns, so that two cannot both take one name, or the last free place. */
export async function lockSubject(tx: Transaction, subject: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${subject}, 0))`;
}
