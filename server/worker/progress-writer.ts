import type { ProgressText } from '../features/solves/solve-text.ts';
import { repeat } from '../ground/runtime/repeat.ts';

const WRITE_INTERVAL_MS = 250;

export interface ProgressWriter {
  report(progress: ProgressText): void;
  stop(): Promise<void>;
}

/** A solver may improve a thousand times a second. This writes the latest state a few times a second. */
export function progressWriter(write: (progress: ProgressText) => Promise<void>): ProgressWriter {
  let unwritten: ProgressText | undefined;
  const stop = repeat(WRITE_INTERVAL_MS, async () => {
    const progress = unwritten;
    unwritten = undefined;
    // A write that fails is tried again, unless newer progress has come.
    if (progress) await write(progress).catch(() => (unwritten ??= progress));
  });
  return { report: (progress) => (unwritten = progress), stop };
}
