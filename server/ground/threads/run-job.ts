import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../../../shared/model/input-error.ts';
import type { JobAnswer, JobOrder, Jobs } from './job-thread.ts';
import { runnableModule, startThread } from './thread.ts';

const THREADS = 2;
const MOST_SECONDS = 120;
const MOST_HEAP_MEGABYTES = 1024;
/** Downloads come in bursts, so a thread is worth keeping for a while, but not its memory for good. */
const IDLE_MS = 15_000;

/** Runs one job at a time on a thread that it starts when needed. */
class Lane {
  private thread: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  async run(order: JobOrder): Promise<JobAnswer> {
    clearTimeout(this.idleTimer);
    const thread = (this.thread ??= this.start());
    try {
      thread.postMessage(order);
      const [answer] = await once(thread, 'message', { signal: AbortSignal.timeout(MOST_SECONDS * 1000) });
      this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
      return answer as JobAnswer;
    } catch (error) {
      this.stop();
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      return {
        refusal:
          'This file needs more time or memory than the server allows. The command line has no such limit.',
      };
    }
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: MOST_HEAP_MEGABYTES };
    const thread = startThread(new URL('./job-thread.ts', import.meta.url), { resourceLimits });
    // Between jobs nobody waits to hear of an error, and one that nobody hears would end the server.
    thread.on('error', () => this.thread === thread && this.stop());
    thread.unref();
    return thread;
  }

  private stop(): void {
    void this.thread?.terminate();
    this.thread = undefined;
  }
}

const freeLanes = Array.from({ length: THREADS }, () => new Lane());
const waiting: ((lane: Lane) => void)[] = [];

async function runInLane(order: JobOrder): Promise<unknown> {
  const lane = freeLanes.pop() ?? (await new Promise<Lane>((resolve) => waiting.push(resolve)));
  try {
    const answer = await lane.run(order);
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer.result;
  } finally {
    const next = waiting.shift();
    if (next) next(lane);
    else freeLanes.push(lane);
  }
}

export type JobRunner<Table extends Jobs> = <Name extends keyof Table & string>(
  name: Name,
  ...input: Parameters<Table[Name]>
) => Promise<Awaited<ReturnType<Table[Name]>>>;

/** Runs the `JOBS` that a module exports off the event loop, so that a large file never stalls the API. */
export function jobRunner<Table extends Jobs>(source: URL): JobRunner<Table> {
  const module = runnableModule(source).href;
  return (name, ...input) => runInLane({ module, name, input }) as never;
}
