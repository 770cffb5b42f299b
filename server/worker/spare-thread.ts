// A new thread spends about a second loading and compiling the solver, which is longer than most solves take.
// So one background thread that has finished waits a while for the next solve.
import type { Worker } from 'node:worker_threads';
import { givingWayToLargeWork } from '../ground/threads/idle-threads.ts';
import { startThread } from '../ground/threads/thread.ts';
import type { ThreadSettings } from './solver-thread.ts';

/** Only ending a thread gives back the memory that HiGHS took. */
const LONGEST_WAIT_MS = 120_000;

let spare: { thread: Worker; expiry: NodeJS.Timeout } | undefined;

function takeSpare(): Worker | undefined {
  const taken = spare;
  spare = undefined;
  clearTimeout(taken?.expiry);
  taken?.thread.ref();
  return taken?.thread.removeAllListeners('error').removeAllListeners('exit');
}

givingWayToLargeWork({ endIdleThreads: () => void takeSpare()?.terminate() });

export function takeThread(settings: ThreadSettings): Worker {
  return (
    (settings.background && takeSpare()) ||
    startThread(new URL('./solver-thread.ts', import.meta.url), { workerData: settings })
  );
}

/** Ends the thread if there is a spare already. A spare does not keep the process alive. */
export async function keepAsSpare(thread: Worker): Promise<void> {
  if (spare) return void (await thread.terminate());
  const discard = (): void => {
    if (spare?.thread !== thread) return;
    spare = undefined;
    void thread.terminate();
  };
  spare = { thread, expiry: setTimeout(discard, LONGEST_WAIT_MS).unref() };
  thread.on('error', discard).on('exit', discard).unref();
}
