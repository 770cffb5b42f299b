import { writeMapFile } from '../../shared/formats/map-file/map-file.ts';
import { fitInThread } from '../worker/solve-in-thread.ts';
import { writeResult } from './files.ts';
import { briefFitSummary, fitHeadline, fitSummary } from './fit-summary.ts';
import type { FitFlags } from './fit.ts';
import { loadProblem } from './load-problem.ts';
import { progressPrinter } from './progress.ts';
import { failureSummary } from './solve-summary.ts';
import { wantsJson } from './solve.ts';
import { note, printable } from './terminal.ts';

export async function runFit(listPath: string, flags: FitFlags): Promise<void> {
  const problem = { ...(await loadProblem(listPath, flags)), protect: flags.protect, giveUp: flags.giveUp };
  const { options, keep } = problem;
  const outcome = await fitInThread(problem, { onProgress: progressPrinter(flags, fitHeadline) });
  if (outcome.status !== 'fitted') {
    note(failureSummary(outcome, options.method, options));
    process.exitCode = 1;
    return;
  }
  if (!wantsJson(flags)) return writeResult(printable(fitSummary(outcome, problem)), flags.out);
  await writeResult(writeMapFile(outcome.map), flags.out);
  // Cuts, and a frame that could not be kept, must be heard of however quiet the run.
  const isAsAsked =
    outcome.slowed.length + outcome.leftOut.length === 0 && (!keep || outcome.keep?.frameKept);
  if (!flags.quiet || !isAsAsked) note(briefFitSummary(outcome, problem));
}
