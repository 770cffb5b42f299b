import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../../../shared/model/input-error.ts';
import type { JobAnswer, JobOrder } from './job-thread.ts';
import { startThread } from './thread.ts';

const MOST_SECONDS = 120;
const MOST_HEAP_MEGABYTES = 1024;
/** Jobs come in bursts, so a thread is worth keeping for a while, but not its memory for good. */
const IDLE_MS = 15_000;

/** Runs one job at a time on a thread that it starts when needed. */
class Lane {
  private thread: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly idleMs: number) {}

  /** Undefined if the job ran out of time or memory. */
  async run(order: JobOrder): Promise<JobAnswer | undefined> {
    clearTimeout(this.idleTimer);
    const thread = (this.thread ??= this.start());
    try {
      thread.postMessage(order);
      const [answer] = await once(thread, 'message', { signal: AbortSignal.timeout(MOST_SECONDS * 1000) });
      this.idleTimer = setTimeout(() => this.stop(), this.idleMs).unref();
      return answer as JobAnswer;
    } catch (error) {
      this.stop();
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      return undefined;
    }
  }

  stop(): void {
    clearTimeout(this.idleTimer);
    void this.thread?.terminate();
    this.thread = undefined;
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: MOST_HEAP_MEGABYTES };
    const thread = startThread(new URL('./job-thread.ts', import.meta.url), { resourceLimits });
    // Between jobs nobody waits to hear of an error, and one that nobody hears would end the server.
    thread.on('error', () => this.thread === thread && this.stop());
    thread.unref();
    return thread;
  }
}

/** A few threads, and the jobs that wait for one. */
export class Lanes {
  private readonly free: Lane[];
  private readonly waiting: ((lane: Lane) => void)[] = [];

  /** `tooMuch` refuses a job that runs out of time or memory. */
  constructor(
    count: number,
    private readonly tooMuch: string,
    idleMs = IDLE_MS,
  ) {
    this.free = Array.from({ length: count }, () => new Lane(idleMs));
  }

  async run(order: JobOrder): Promise<unknown> {
    const lane = this.free.pop() ?? (await new Promise<Lane>((resolve) => this.waiting.push(resolve)));
    try {
      const answer = (await lane.run(order)) ?? { refusal: this.tooMuch };
      if ('refusal' in answer) throw new InputError(answer.refusal);
      return answer.result;
    } finally {
      const next = this.waiting.shift();
      if (next) next(lane);
      else this.free.push(lane);
    }
  }

  /** Gives back the memory of the threads that have no job. */
  endIdleThreads(): void {
    for (const lane of this.free) lane.stop();
  }
}
