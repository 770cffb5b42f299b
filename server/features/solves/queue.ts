import type { Transaction } from '../../ground/database/client.ts';
import { publish } from '../../ground/events/publish.ts';
import { addJob } from '../../ground/queue/add-job.ts';

export const SOLVE_TASK = 'solve';

/** Carries the id of a run that its worker should drop. */
export const INTERRUPT_TOPIC = 'interrupt';

export function runTopic(runId: string): string {
  return `run:${runId}`;
}

/**
 * Calls a worker to a queued run once the transaction commits. The job is only the call: the run's row is the
 * record, and the worker takes whichever run is fairest. So a job is never retried, and a lost one loses nothing.
 */
export async function enqueueSolve(transaction: Transaction, runId: string): Promise<void> {
  await addJob(transaction, SOLVE_TASK, { key: runId, maxAttempts: 1 });
}

/** Stops the solve of a run that this transaction has cancelled, on whichever machine it runs. */
export async function interruptSolve(transaction: Transaction, runId: string): Promise<void> {
  await publish(transaction, INTERRUPT_TOPIC, runId);
}
