import { Logger, runTaskList } from 'graphile-worker';
import { enqueueSolve, SOLVE_TASK } from '../features/solves/queue.ts';
import type { Services } from '../ground/context/services.ts';
import { createPool } from '../ground/database/connection.ts';
import type { Log } from '../ground/runtime/log.ts';
import { repeat } from '../ground/runtime/repeat.ts';
import { waitAtMost } from '../ground/runtime/teardown.ts';
import { expireLease } from './leases.ts';
import { Slots } from './slots.ts';

const SWEEP_INTERVAL_MS = 2000;
/** graphile-worker retries for minutes when the database is away, which must not hold up a stop. */
const QUEUE_STOP_MS = 2000;

/** By default graphile-worker shuts down for good when it cannot reach the database to release a job. */
const REPLACE_LOST_WORKERS: GraphileConfig.Plugin = {
  name: 'ReplaceLostWorkers',
  worker: { middleware: { poolWorkerPrematureExit: (_next, event) => event.replaceWithNewWorker() } },
};

function queueLogger(log: Log): Logger {
  return new Logger(() => (level, message) => {
    log[['error', 'warning'].includes(level) ? 'warn' : 'debug']({ source: 'queue' }, message);
  });
}

/** Frees the runs of dead workers, and calls again for a waiting run whose job went to a worker that had to decline. */
async function sweep({ database, log }: Services, slots: Slots): Promise<void> {
  try {
    for (let lease = await expireLease(database); lease; lease = await expireLease(database)) {
      log.warn(lease, 'a solve lost its worker');
    }
    const waiting =
      slots.hasRoom &&
      (await database.solveRun.findFirst({ where: { status: 'QUEUED' }, select: { id: true } }));
    if (waiting) await enqueueSolve(database, waiting.id);
  } catch (err) {
    log.warn({ err }, 'could not look for abandoned solves');
  }
}

/** Takes solves from the queue until stopped. */
export function startWorker(
  services: Services,
  databaseUrl: string,
  slotCount: number,
): { stop(): Promise<void> } {
  const { log } = services;
  const slots = new Slots(services, slotCount);
  const connections = createPool(databaseUrl, 3);
  const queue = runTaskList(
    {
      concurrency: slotCount,
      noHandleSignals: true,
      pollInterval: 1000,
      logger: queueLogger(log),
      preset: { plugins: [REPLACE_LOST_WORKERS] },
    },
    {
      [SOLVE_TASK]: () => slots.work().catch((err: unknown) => log.warn({ err }, 'could not claim a solve')),
    },
    connections,
  );
  queue.promise.catch((err: unknown) => log.error({ err }, 'the queue stopped'));
  const stopSweeping = repeat(SWEEP_INTERVAL_MS, () => sweep(services, slots));
  return {
    async stop() {
      const queueStopped = Promise.allSettled([queue.gracefulShutdown()]).then(() => connections.end());
      await Promise.all([stopSweeping(), slots.close()]);
      await waitAtMost(QUEUE_STOP_MS, queueStopped);
    },
  };
}
