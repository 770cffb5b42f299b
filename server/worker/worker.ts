import { enqueueSolve, SOLVE_TASK } from '../features/solves/queue.ts';
import type { Services } from '../ground/context/services.ts';
import { runQueue } from '../ground/queue/run-queue.ts';
import { repeat } from '../ground/runtime/repeat.ts';
import { waitAtMost } from '../ground/runtime/teardown.ts';
import { expireLease } from './leases.ts';
import { Slots } from './slots.ts';

const SWEEP_INTERVAL_MS = 2000;
/** The solves' time to finish, and some to hand them back. A database that is away must not hold up a stop. */
const STOP_MS = 8000;
/** graphile-worker retries for minutes when the database is away. */
const QUEUE_STOP_MS = 2000;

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
  const solve = (): Promise<void> =>
    slots.work().catch((err: unknown) => log.warn({ err }, 'could not claim a solve'));
  const queue = runQueue(databaseUrl, { [SOLVE_TASK]: solve }, { concurrency: slotCount, log });
  const stopSweeping = repeat(SWEEP_INTERVAL_MS, () => sweep(services, slots));
  const stop = async (): Promise<void> => {
    const queueStopped = queue.stop();
    await Promise.all([stopSweeping(), slots.close()]);
    await waitAtMost(QUEUE_STOP_MS, queueStopped);
  };
  return { stop: () => waitAtMost(STOP_MS, stop()) };
}
