// graphile-worker leaves a dead worker's jobs locked for four hours, and keeps a job with no attempts left for ever.
import type pg from 'pg';
import { QUEUE_ALIVE_LOCK } from '../database/locks.ts';

/** Each of a queue's connections holds this lock, so it is free only when all of them are gone. */
export async function markAlive(client: pg.ClientBase, queueId: string): Promise<void> {
  await client.query('SELECT pg_advisory_lock_shared($1, hashtext($2))', [QUEUE_ALIVE_LOCK, queueId]);
}

/** Frees the jobs of dead workers for their next attempt, and deletes those that have none. */
export async function clearDeadJobs(connections: pg.Pool, ownQueueId: string): Promise<void> {
  await connections.query(
    `SELECT graphile_worker.force_unlock_workers(array(
       SELECT locked_by FROM graphile_worker.jobs WHERE locked_by <> $2
       GROUP BY locked_by HAVING pg_try_advisory_xact_lock($1, hashtext(locked_by))))`,
    [QUEUE_ALIVE_LOCK, ownQueueId],
  );
  await connections.query(
    `SELECT FROM graphile_worker.complete_jobs(array(
       SELECT id FROM graphile_worker.jobs WHERE locked_at IS NULL AND attempts >= max_attempts))`,
  );
}
