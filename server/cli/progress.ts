import type { SolveFlags } from './solve.ts';
import { note } from './terminal.ts';

const PROGRESS_INTERVAL_MS = 500;

/** A quick search prints nothing, and a long one at most two lines a second. */
export function progressPrinter<Report>(
  { quiet }: SolveFlags,
  describe: (report: Report) => string,
): ((report: Report) => void) | undefined {
  if (quiet) return undefined;
  const start = Date.now();
  let lastPrinted = start;
  return (report) => {
    if (Date.now() - lastPrinted < PROGRESS_INTERVAL_MS) return;
    lastPrinted = Date.now();
    note(`${((lastPrinted - start) / 1000).toFixed(1)} s: ${describe(report)}`);
  };
}
