import { writeMapFile } from '../../shared/formats/map-file/map-file.ts';
import { formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Progress } from '../../shared/model/outcome.ts';
import { describeBitRate, radioOf } from '../../shared/model/radio.ts';
import { solveInThread } from '../worker/solve-in-thread.ts';
import { writeResult } from './files.ts';
import { loadProblem } from './load-problem.ts';
import { progressPrinter } from './progress.ts';
import { briefSummary, failureSummary, fullSummary } from './solve-summary.ts';
import { wantsJson, type SolveFlags } from './solve.ts';
import { note, printable } from './terminal.ts';

const OTHER_COMMANDS = `
If it does not all fit, these take the same options:
  cyclemap fit LIST      carries as much as the link holds, by priority
  cyclemap split LIST…   puts whole lists on the fewest flights`;

export async function runSolve(listPath: string, flags: SolveFlags): Promise<void> {
  const problem = await loadProblem(listPath, flags);
  const outcome = await solveInThread(problem, {
    onProgress: progressPrinter(flags, (progress: Progress) => progressText(progress, problem.options)),
  });
  if (outcome.status !== 'solved') {
    note(failureSummary(outcome, problem.options.method, problem.options));
    if (outcome.status !== 'unsupported') note(OTHER_COMMANDS);
    process.exitCode = 1;
    return;
  }
  if (!wantsJson(flags)) return writeResult(printable(fullSummary(outcome, problem)), flags.out);
  await writeResult(writeMapFile(outcome.map), flags.out);
  // A frame or frame ID that could not be kept must be heard of, however quiet the run.
  const { keep } = problem;
  if (!flags.quiet || (keep && (!outcome.keep?.frameKept || keep.frameIdWord !== outcome.map.frameIdWord)))
    note(briefSummary(outcome, problem.options));
}

function progressText({ map, lowerBound }: Progress, options: SolveOptions): string {
  const best = map
    ? `best ${describeBitRate(map.bitRate, radioOf(map, options))}, ${formatPercent(map.efficiency)} efficient`
    : 'no map yet';
  return `${best}, lower bound ${formatNumber(lowerBound)} bit/s`;
}
