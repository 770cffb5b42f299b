import { givingWayToLargeWork } from './idle-threads.ts';
import type { Jobs } from './job-thread.ts';
import { Lanes } from './lanes.ts';
import { runnableModule } from './thread.ts';

export const TOO_MUCH =
  'This file needs more time or memory than the server allows. The command line has no such limit.';

const lanes = givingWayToLargeWork(new Lanes(2, TOO_MUCH));

export type JobRunner<Table extends Jobs> = <Name extends keyof Table & string>(
  name: Name,
  ...input: Parameters<Table[Name]>
) => Promise<Awaited<ReturnType<Table[Name]>>>;

/** Runs the `JOBS` that a module exports, always on a thread: the size of a file does not tell what it will cost. */
export function jobRunner<Table extends Jobs>(source: URL): JobRunner<Table> {
  const module = runnableModule(source).href;
  return (name, ...input) => lanes.run({ module, name, input }) as never;
}
