import { frameBitsToKeep } from '../../shared/analysis/past-limit.ts';
import { writeMapFile } from '../../shared/formats/map-file/map-file.ts';
import { needsPacking } from '../../shared/model/fixed-words.ts';
import { irigWord, MAX_SYNC_BITS, MIN_SYNC_BITS } from '../../shared/model/irig.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import { formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Problem, ProgressListener } from '../../shared/model/outcome.ts';
import { describeBitRate, radioOf } from '../../shared/model/radio.ts';
import { parseOptions } from '../../shared/model/validation/options.ts';
import { solveInThread } from '../worker/solve-in-thread.ts';
import { statedConstraints, withExactRates } from './constraint-flags.ts';
import { loadMapFile, writeResult } from './files.ts';
import { loadList } from './load-list.ts';
import { briefSummary, failureSummary, fullSummary } from './solve-summary.ts';
import type { SolveFlags } from './solve.ts';
import { note, printable } from './terminal.ts';

const PROGRESS_INTERVAL_MS = 500;

export async function runSolve(listPath: string, flags: SolveFlags): Promise<void> {
  const problem = await loadProblem(listPath, flags);
  const outcome = await solveInThread(problem, {
    onProgress: flags.quiet ? undefined : progressPrinter(problem.options),
  });
  if (outcome.status !== 'solved') {
    note(failureSummary(outcome, problem.options.method, problem.options));
    process.exitCode = 1;
    return;
  }
  const format = flags.format ?? (/\.json$/i.test(flags.out ?? '') ? 'json' : 'summary');
  if (format === 'summary') return writeResult(printable(fullSummary(outcome, problem)), flags.out);
  await writeResult(writeMapFile(outcome.map), flags.out);
  // A frame or frame ID that could not be kept must be heard of, however quiet the run.
  const { keep } = problem;
  if (!flags.quiet || (keep && (!outcome.keep?.frameKept || keep.frameIdWord !== outcome.map.frameIdWord)))
    note(briefSummary(outcome, problem.options));
}

async function loadProblem(listPath: string, flags: SolveFlags): Promise<Problem> {
  const keep = flags.keep === undefined ? undefined : await loadMapFile(flags.keep);
  const stated = statedConstraints(flags);
  const options = parseOptions({
    ...(keep && settingsOf(keep, stated)),
    ...stated,
    method: flags.method,
    timeLimitSeconds: flags.timeLimit,
  });
  const parameters = withExactRates(await loadList(listPath, flags, options.wordBits), flags);
  return { parameters, options, ...(keep && { keep }) };
}

/** The options under which a map was made, as far as it shows them, so that keeping it needs no other flag. */
function settingsOf(map: DataCycleMap, stated: Partial<SolveOptions>): Partial<SolveOptions> {
  const { wordBits = map.wordBits } = stated;
  const syncBits = map.syncWords * map.wordBits;
  const syncIsLegal = syncBits >= MIN_SYNC_BITS && syncBits <= MAX_SYNC_BITS && syncBits % wordBits === 0;
  return {
    wordBits,
    syncBits: syncIsLegal ? syncBits : undefined,
    formatClass: map.formatClass,
    maxMinorFrameBits: frameBitsToKeep(map, stated.formatClass === 2 ? 2 : (map.formatClass ?? 1)),
    pack: needsPacking(map),
    reservedWords: map.reservedWords?.map((word) => irigWord(word, map.syncWords)),
  };
}

/** A quick solve prints nothing, and a long one at most two lines a second. */
function progressPrinter(options: SolveOptions): ProgressListener {
  const start = Date.now();
  let lastPrinted = start;
  return ({ map, lowerBound }) => {
    if (Date.now() - lastPrinted < PROGRESS_INTERVAL_MS) return;
    lastPrinted = Date.now();
    const best = map
      ? `best ${describeBitRate(map.bitRate, radioOf(map, options))}, ${formatPercent(map.efficiency)} efficient`
      : 'no map yet';
    note(
      `${((lastPrinted - start) / 1000).toFixed(1)} s: ${best}, lower bound ${formatNumber(lowerBound)} bit/s`,
    );
  };
}
