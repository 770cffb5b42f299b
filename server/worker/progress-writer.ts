import { repeat } from '../ground/runtime/repeat.ts';

const WRITE_INTERVAL_MS = 250;

export interface ProgressWriter<Report> {
  report(progress: Report): void;
  stop(): Promise<void>;
}

/** A solver may improve a thousand times a second. This writes the latest state a few times a second. */
export function progressWriter<Report>(write: (progress: Report) => Promise<void>): ProgressWriter<Report> {
  let unwritten: Report | undefined;
  const stop = repeat(WRITE_INTERVAL_MS, async () => {
    const progress = unwritten;
    unwritten = undefined;
    // A write that fails is tried again, unless newer progress has come.
    if (progress) await write(progress).catch(() => (unwritten ??= progress));
  });
  return { report: (progress) => (unwritten = progress), stop };
}
