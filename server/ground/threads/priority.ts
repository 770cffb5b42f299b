// Only on Linux has a thread a priority of its own; elsewhere these would slow the whole process.
import { existsSync, readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';

/** A job has a user waiting for it, and often holds a mission's lock. A solve takes whatever is left. */
const NICENESS = { helper: 6, job: 10, solve: 15 };
const DEFAULT_POOL_SIZE = 4;
const THREADS = '/proc/self/task';

function lower(thread: number, niceness: number): void {
  if (process.platform === 'linux') setPriority(thread, Math.max(getPriority(thread), niceness));
}

/** Lets the server's requests go before the calling thread when cores are short. */
export function giveWay(work: 'job' | 'solve'): void {
  lower(0, NICENESS[work]);
}

/**
 * Call it before starting any thread. V8's threads compile and collect garbage for every job and solve, and
 * at full priority they outnumber the main thread.
 */
export function lowerHelperThreads(): void {
  const threads = existsSync(THREADS) ? readdirSync(THREADS).map(Number) : [];
  // In some containers the list has the host's numbers, which here would name other processes.
  if (!threads.includes(process.pid)) return;
  // The newest are libuv's pool, which compresses the answers that users are waiting for.
  const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_POOL_SIZE;
  for (const thread of threads.sort((a, b) => a - b).slice(0, -poolSize)) {
    try {
      if (thread !== process.pid) lower(thread, NICENESS.helper);
    } catch {
      // It has ended meanwhile.
    }
  }
}
