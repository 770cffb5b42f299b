import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, runTaskList, type TaskList, type WorkerPool } from 'graphile-worker';
import { createPool } from '../database/connection.ts';
import type { Log } from '../runtime/log.ts';
import { repeat } from '../runtime/repeat.ts';
import { clearDeadJobs, markAlive } from './dead-jobs.ts';

export interface QueueOptions {
  /** How many jobs run at once. */
  concurrency: number;
  log: Log;
}

const POOL_SIZE = 3;
const CLEAR_INTERVAL_MS = 5000;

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

/**
 * Runs the jobs of these tasks until stopped. A stop waits for jobs in progress, and for minutes if the database
 * is away, so its caller sets a limit.
 */
export function runQueue(
  databaseUrl: string,
  tasks: TaskList,
  { concurrency, log }: QueueOptions,
): { stop(): Promise<void> } {
  const connections = createPool(databaseUrl, POOL_SIZE, {
    prepare: (client) => markAlive(client, queue.id),
  });
  const queue: WorkerPool = runTaskList(
    {
      concurrency,
      noHandleSignals: true,
      pollInterval: 1000,
      logger: queueLogger(log),
      preset: { plugins: [REPLACE_LOST_WORKERS] },
    },
    tasks,
    connections,
  );
  queue.promise.catch((err: unknown) => log.error({ err }, 'the queue stopped'));
  const stopClearing = repeat(CLEAR_INTERVAL_MS, () =>
    clearDeadJobs(connections, queue.id).catch((err: unknown) =>
      log.warn({ err }, 'could not clear dead jobs'),
    ),
  );
  return {
    async stop() {
      await Promise.allSettled([queue.gracefulShutdown(), stopClearing()]);
      // The queue does not wait to record that its last jobs are done, and an ended pool drops whoever waits for it.
      while (connections.waitingCount > 0) await sleep(10);
      await connections.end();
    },
  };
}
