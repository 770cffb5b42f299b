import { frameBitsToKeep } from '../../shared/analysis/past-limit.ts';
import { writeMapFile } from '../../shared/formats/map-file/map-file.ts';
import { needsPacking } from '../../shared/model/fixed-words.ts';
import { irigWord, MAX_SYNC_BITS, MIN_SYNC_BITS } from '../../shared/model/irig.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import { formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Problem, Progress } from '../../shared/model/outcome.ts';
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

export function wantsJson({ format, out = '' }: SolveFlags): boolean {
  return format ? format === 'json' : /\.json$/i.test(out);
}

export async function loadProblem(listPath: string, flags: SolveFlags): Promise<Problem> {
  const rules = await loadRules(flags);
  const parameters = withExactRates(await loadList(listPath, flags, rules.options.wordBits), flags);
  return { parameters, ...rules };
}

/** All of a problem but its list. */
export async function loadRules(flags: SolveFlags): Promise<Pick<Problem, 'options' | 'keep'>> {
  const keep = flags.keep === undefined ? undefined : await loadMapFile(flags.keep);
  const stated = statedConstraints(flags);
  const options = parseOptions({
    ...(keep && settingsOf(keep, stated)),
    ...stated,
    method: flags.method,
    timeLimitSeconds: flags.timeLimit,
  });
  return { options, ...(keep && { keep }) };
}

/** The options under which a map was made, as far as it shows them, so that keeping it needs no other flag. */
function settingsOf(map: DataCycleMap, stated: Partial<SolveOptions>): Partial<SolveOptions> {
  const { wordBits = map.wordBits } = stated;
  const syncBits = map.syncWords * map.wordBits;
  const syncIsLegal = syncBits >= MIN_SYNC_BITS && syncBits <= MAX_SYNC_BITS && syncBits % wordBits === 0;
  return {
    wordBits,
    syncBits: syncIsLegal && !stated.syncPattern ? syncBits : undefined,
    formatClass: map.formatClass,
    maxMinorFrameBits: frameBitsToKeep(map, stated.formatClass === 2 ? 2 : (map.formatClass ?? 1)),
    pack: needsPacking(map),
    reservedWords: map.reservedWords?.map((word) => irigWord(word, map.syncWords)),
  };
}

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

function progressText({ map, lowerBound }: Progress, options: SolveOptions): string {
  const best = map
    ? `best ${describeBitRate(map.bitRate, radioOf(map, options))}, ${formatPercent(map.efficiency)} efficient`
    : 'no map yet';
  return `${best}, lower bound ${formatNumber(lowerBound)} bit/s`;
}
