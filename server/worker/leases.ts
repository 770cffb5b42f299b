// A worker holds a run by a lease: the run's row is RUNNING, has the worker's attempt number, and has a recent
// heartbeat. Every write checks the lease under a row lock, so a run has one result however many workers try it.
import { enqueueSolve } from '../features/solves/queue.ts';
import { announceRun, recordFailure } from '../features/solves/run-results.ts';
import type { Database, Transaction } from '../ground/database/client.ts';
import { CLAIM_LOCK } from '../ground/database/locks.ts';
import { LIMITS } from '../ground/runtime/limits.ts';

export interface Lease {
  runId: string;
  attempt: number;
}

export interface ClaimRules {
  /** Whether a user who already has a solve running may have another. */
  allowSecond: boolean;
  allowLastAttempt: boolean;
}

export const HEARTBEAT_INTERVAL_MS = 2000;
const LEASE_SECONDS = 15;

function heldBy({ runId, attempt }: Lease): { id: string; status: 'RUNNING'; attempts: number } {
  return { id: runId, status: 'RUNNING', attempts: attempt };
}

/** A machine that loses power in a transaction says no goodbye, and its locks would keep the run from everyone. */
function briefTransaction<T>(database: Database, work: (transaction: Transaction) => Promise<T>): Promise<T> {
  return database.$transaction(async (transaction) => {
    await transaction.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = '20s'`;
    return work(transaction);
  });
}

/** Takes the oldest run of the user who has the fewest running, and among those was served longest ago. */
export function claimRun(database: Database, rules: ClaimRules): Promise<Lease | undefined> {
  return briefTransaction(database, async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${CLAIM_LOCK})`;
    const [lease] = await transaction.$queryRaw<Lease[]>`
      UPDATE "SolveRun" SET status = 'RUNNING', attempts = attempts + 1, "startedAt" = now(), "heartbeatAt" = now()
      WHERE id = (
        SELECT run.id FROM "SolveRun" run,
          LATERAL (SELECT count(*) AS running FROM "SolveRun"
                   WHERE "requestedById" = run."requestedById" AND status = 'RUNNING') busy,
          LATERAL (SELECT max("startedAt") AS at FROM "SolveRun" WHERE "requestedById" = run."requestedById") served
        WHERE run.status = 'QUEUED'
          AND (busy.running = 0 OR ${rules.allowSecond})
          AND (run.attempts + 1 < ${LIMITS.solveAttempts} OR ${rules.allowLastAttempt})
        ORDER BY busy.running, served.at NULLS FIRST, run."createdAt", run.id
        LIMIT 1 FOR NO KEY UPDATE OF run SKIP LOCKED)
      RETURNING id AS "runId", attempts AS attempt`;
    if (lease) await announceRun(transaction, lease.runId);
    return lease;
  });
}

/** The heartbeat. False once the run was cancelled or given to another worker. Timed by the database's clock. */
export async function renewLease(transaction: Transaction, { runId, attempt }: Lease): Promise<boolean> {
  const renewed = await transaction.$executeRaw`
    UPDATE "SolveRun" SET "heartbeatAt" = clock_timestamp()
    WHERE id = ${runId} AND status = 'RUNNING' AND attempts = ${attempt}`;
  return renewed === 1;
}

/** Runs `write` with the run's row locked, unless the lease is lost. */
export function writeUnderLease(
  database: Database,
  lease: Lease,
  write: (transaction: Transaction) => Promise<unknown>,
): Promise<void> {
  return briefTransaction(database, async (transaction) => {
    if (await renewLease(transaction, lease)) await write(transaction);
  });
}

/** A worker that stops in good order puts its run back, and the attempt does not count. */
export function returnLease(database: Database, lease: Lease): Promise<void> {
  return briefTransaction(database, async (transaction) => {
    const data = { status: 'QUEUED', attempts: lease.attempt - 1 } as const;
    const { count } = await transaction.solveRun.updateMany({ where: heldBy(lease), data });
    if (count === 0) return;
    await announceRun(transaction, lease.runId);
    await enqueueSolve(transaction, lease.runId);
  });
}

/** Queues again one run whose worker has gone silent, or fails it if that keeps happening. */
export function expireLease(database: Database): Promise<Lease | undefined> {
  return briefTransaction(database, async (transaction) => {
    // Nobody could send a heartbeat while PostgreSQL was down, so the silence counts from its start.
    const [lease] = await transaction.$queryRaw<Lease[]>`
      SELECT id AS "runId", attempts AS attempt FROM "SolveRun"
      WHERE status = 'RUNNING'
        AND greatest("heartbeatAt", pg_postmaster_start_time()) < now() - make_interval(secs => ${LEASE_SECONDS})
      LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED`;
    if (!lease) return undefined;
    if (lease.attempt >= LIMITS.solveAttempts) {
      const reason = `The worker stopped unexpectedly on each of ${lease.attempt} attempts at this solve. It may be running out of memory.`;
      await recordFailure(transaction, lease.runId, reason);
    } else {
      await transaction.solveRun.update({
        where: heldBy(lease),
        data: { status: 'QUEUED' },
        select: { id: true },
      });
      await announceRun(transaction, lease.runId);
      await enqueueSolve(transaction, lease.runId);
    }
    return lease;
  });
}
