import type { Transaction } from '../database/client.ts';

export interface NewJob {
  /** A job with the key of one that still waits replaces it. */
  key?: string;
  payload?: object;
  /** A job that has used these up is deleted, so whatever must be remembered belongs in a table. */
  maxAttempts: number;
}

/** Queues a job if the transaction commits. It may run twice, should its worker lose the database meanwhile. */
export async function addJob(
  transaction: Transaction,
  task: string,
  { key, payload = {}, maxAttempts }: NewJob,
): Promise<void> {
  await transaction.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}, ${JSON.stringify(payload)}::json, job_key => ${key ?? null}, max_attempts => ${maxAttempts})`;
}
