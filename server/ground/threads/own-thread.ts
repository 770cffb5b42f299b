import pLimit from 'p-limit';
import { LIMITS } from '../runtime/limits.ts';
import type { Jobs } from './job-thread.ts';
import { Lanes } from './lanes.ts';
import { TOO_MUCH, type JobRunner } from './run-job.ts';
import { runnableModule } from './thread.ts';

export type OnOwnThread<Table extends Jobs> = <Result>(
  work: (run: JobRunner<Table>) => Promise<Result>,
) => Promise<Result>;

/**
 * For work that streams. It has a thread to itself, so the module's `JOBS` keep their state from one call to the
 * next, and no short job waits behind it. Each call must be awaited before the next, which is the back-pressure.
 */
export function ownThreads<Table extends Jobs>(source: URL): OnOwnThread<Table> {
  const module = runnableModule(source).href;
  const inTurn = pLimit(LIMITS.recordingThreads);
  return (work) =>
    inTurn(async () => {
      const lane = new Lanes(1, TOO_MUCH, LIMITS.recordingArrivalSeconds * 1000);
      try {
        return await work((name, ...input) => lane.run({ module, name, input }) as never);
      } finally {
        lane.endIdleThreads();
      }
    });
}
