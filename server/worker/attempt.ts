import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../shared/model/input-error.ts';
import type { ProposalAnswer, ProposalTask } from '../features/proposals/answer.ts';
import { proposalTaskOf, recordProposal, recordProposalProgress } from '../features/proposals/run-results.ts';
import { INTERRUPT_TOPIC } from '../features/solves/queue.ts';
import {
  judgeOutcome,
  problemOf,
  recordFailure,
  recordOutcome,
  recordProgress,
} from '../features/solves/run-results.ts';
import type { OutcomeText, ProblemText, ProgressText } from '../features/solves/solve-text.ts';
import type { Services } from '../ground/context/services.ts';
import { isReachable, type Database, type Transaction } from '../ground/database/client.ts';
import { errorCode } from '../ground/runtime/errors.ts';
import { repeat } from '../ground/runtime/repeat.ts';
import { HEARTBEAT_INTERVAL_MS, renewLease, returnLease, writeUnderLease, type Lease } from './leases.ts';
import { progressWriter } from './progress-writer.ts';
import { proposeInThread, solveTextInThread } from './solve-in-thread.ts';

const RETRY_INTERVAL_MS = 500;
const TRIES_WHILE_CONNECTED = 3;

function failureReason(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY') return 'The solver ran out of memory.';
  return "The solve failed because of a fault in Cyclemap. The worker's log has the details, under this run's id.";
}

/** Outlasts a restart of the database, but gives up on an error that repeats while the database answers. */
async function persist<T>(database: Database, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  for (let failures = 0; ;) {
    try {
      return await work();
    } catch (error) {
      if (await isReachable(database)) failures++;
      if (error instanceof InputError || failures === TRIES_WHILE_CONNECTED) throw error;
      await sleep(RETRY_INTERVAL_MS, undefined, { signal });
    }
  }
}

function solveRun(
  { database }: Services,
  lease: Lease,
  problem: ProblemText,
  signal: AbortSignal,
): Promise<OutcomeText> {
  const writer = progressWriter((progress: ProgressText) =>
    writeUnderLease(database, lease, (transaction) => recordProgress(transaction, lease.runId, progress)),
  );
  return solveTextInThread(problem, { signal, onProgress: writer.report, background: true }).finally(
    writer.stop,
  );
}

function proposeRun(
  { database }: Services,
  lease: Lease,
  task: ProposalTask,
  signal: AbortSignal,
): Promise<ProposalAnswer> {
  const writer = progressWriter(({ summary }: ProposalAnswer) =>
    writeUnderLease(database, lease, (transaction) =>
      recordProposalProgress(transaction, lease.runId, summary),
    ),
  );
  return proposeInThread(task, { signal, onProgress: writer.report, background: true }).finally(writer.stop);
}

async function solveAndRecord(services: Services, lease: Lease, signal: AbortSignal): Promise<void> {
  const { database, log } = services;
  const record = (write: (transaction: Transaction) => Promise<unknown>): Promise<void> =>
    persist(database, signal, () => writeUnderLease(database, lease, write));
  try {
    const task = await persist(database, signal, () => proposalTaskOf(database, lease.runId));
    if (task) {
      const answer = await proposeRun(services, lease, task, signal);
      await record((transaction) => recordProposal(transaction, lease.runId, answer));
      return log.info({ ...lease, status: answer.outcome.status }, 'proposal finished');
    }
    const problem = await persist(database, signal, () => problemOf(database, lease.runId));
    const outcome = await solveRun(services, lease, problem, signal);
    const solvedAt = new Date();
    const judged = await persist(database, signal, () =>
      judgeOutcome(database, lease.runId, problem, outcome),
    );
    await record((transaction) => recordOutcome(transaction, judged));
    log.info({ ...lease, status: outcome.status, solvedAt }, 'solve finished');
  } catch (err) {
    if (signal.aborted) {
      log.info(lease, 'solve dropped');
      return returnLease(database, lease);
    }
    log.error({ ...lease, err }, 'solve failed');
    await record((transaction) => recordFailure(transaction, lease.runId, failureReason(err)));
  }
}

/** One attempt at a claimed run. It ends early if the lease is lost or `controller` aborts, and never rejects. */
export async function attemptRun(
  services: Services,
  lease: Lease,
  controller: AbortController,
): Promise<void> {
  const { database, events, log } = services;
  const stopListening = events.listen(INTERRUPT_TOPIC, (event) => {
    if (event.kind === 'message' && event.payload === lease.runId) controller.abort();
  });
  const beat = async (): Promise<void> => {
    // While the database is away the solve goes on; the lease is checked again before any result is stored.
    if (!(await renewLease(database, lease).catch(() => true))) controller.abort();
  };
  const stopBeating = repeat(HEARTBEAT_INTERVAL_MS, beat);
  log.info(lease, 'solve started');
  try {
    // The first beat catches a cancellation that came between the claim and the listener.
    await beat();
    await solveAndRecord(services, lease, controller.signal);
  } catch (err) {
    log.error({ ...lease, err }, 'could not record the end of a solve; its lease will expire');
  } finally {
    stopListening();
    await stopBeating();
  }
}
