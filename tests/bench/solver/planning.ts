import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { compareScores } from '../../../shared/solver/fit/score.ts';
import {
  judgeFit,
  judgeSplit,
  smallFits,
  smallSplits,
  type PlanVerdict,
} from '../../support/planning-claims.ts';
import type { PlanningResult } from './planning-case.ts';
import {
  generateFit,
  generateSplit,
  readFitCases,
  readSplitCases,
  type FitCase,
  type SplitCase,
} from './planning-cases.ts';
import { atMost, keptTimeLimit, onEvery, type Target } from './targets.ts';

interface Flags {
  seed: number;
  timeLimit: number;
  only?: string;
  large: boolean;
}

const FIT_LINES = [100, 150, 200, 300, 400, 600, 800, 1000, 1500];
const PACKED_FIT_LINES = [150, 300, 600];
const SPLIT_REQUESTS = [6, 8, 10, 12, 14, 18];
const LINES_A_REQUEST = 80;
const LARGE = { lines: 5000, requests: 30, series: [100, 101, 102] };
const MOST_MEGABYTES = 600;
const SMALL_CASES = 100;

type Run<Case> = PlanningResult & { list: Case };

function runEach<Case extends FitCase | SplitCase>(
  cases: Case[],
  { only = '' }: Flags,
  figuresOf: (run: Run<Case>) => string,
): Run<Case>[] {
  const script = fileURLToPath(new URL('planning-case.ts', import.meta.url));
  return cases
    .filter(({ name }) => name.includes(only))
    .map((list) => {
      const output = execFileSync(process.execPath, [...process.execArgv, script], {
        input: JSON.stringify(list.problem),
        encoding: 'utf8',
      });
      const run: Run<Case> = { list, ...JSON.parse(output) };
      const cost = `best at ${formatNumber(run.arrivedSeconds, 1)} s, done at ${formatNumber(run.seconds, 1)} s, ${formatNumber(run.peakMegabytes, 0)} MB`;
      console.log(`${list.name.padEnd(26)}${figuresOf(run)}${run.proven ? ', proven' : ''}; ${cost}`);
      return run;
    });
}

function commonTargets(subject: string, runs: Run<FitCase | SplitCase>[], timeLimit: number): Target[] {
  if (runs.length === 0) return [];
  return [
    ...onEvery(
      `${subject}a verified answer`,
      runs,
      ({ counts, flights }) => (counts ?? flights) !== undefined,
    ),
    { name: `${subject}proven`, result: `${runs.filter(({ proven }) => proven).length} of ${runs.length}` },
    atMost(
      `${subject}peak memory`,
      runs.map(({ peakMegabytes }) => peakMegabytes),
      MOST_MEGABYTES,
      'MB',
    ),
    keptTimeLimit(
      subject,
      runs.map(({ seconds }) => seconds),
      timeLimit,
    ),
  ];
}

/** A judge throws on a false claim. Some cases are too large for the brute force, and count as undecided. */
async function bruteForce<Case>(
  subject: string,
  cases: fc.Arbitrary<Case>,
  judge: (each: Case) => Promise<PlanVerdict>,
  { seed, only = '' }: Flags,
): Promise<Target[]> {
  if (!'brute-force'.includes(only)) return [];
  const verdicts: (PlanVerdict | 'false')[] = [];
  for (const each of fc.sample(cases, { seed, numRuns: SMALL_CASES })) {
    verdicts.push(
      await judge(each).catch((error: unknown) => {
        console.log(JSON.stringify(each), error);
        return 'false' as const;
      }),
    );
  }
  const result = [...new Set(verdicts)]
    .sort()
    .map((kind) => `${verdicts.filter((verdict) => verdict === kind).length} ${kind}`);
  return [
    {
      name: `${subject}brute force confirms every claim`,
      result: result.join(', '),
      met: !verdicts.includes('false'),
    },
  ];
}

/** With no folder the lists are seeded. A count is followed by its bound where that is higher. */
export async function fitTargets(folder: string | undefined, flags: Flags): Promise<Target[]> {
  const { seed, timeLimit } = flags;
  const stated = { timeLimitSeconds: timeLimit };
  const cases = folder
    ? await readFitCases(folder, stated)
    : [
        ...FIT_LINES.map((lines, index) => generateFit(lines, index, seed, stated)),
        ...PACKED_FIT_LINES.map((lines, index) =>
          generateFit(lines, FIT_LINES.length + index, seed, { ...stated, pack: true }),
        ),
      ];
  if (cases.length === 0) return [];
  const figuresOf = ({ counts, list: { score } }: Run<FitCase>) =>
    (counts?.map(({ count, bound }) => (bound > count ? `${count}≤${bound}` : count)).join(' ') ??
      'no answer') + (score ? ` against ${score.join(' ')}` : '');
  console.log('\nFit: lines carried and lines at full rate, for required, desired and optional');
  const runs = runEach(cases, flags, figuresOf);
  const large = runEach(
    flags.large ? LARGE.series.map((index) => generateFit(LARGE.lines, index, seed, stated)) : [],
    flags,
    figuresOf,
  );
  const scored = runs.filter(({ list }) => list.score);
  const leadOf = ({ counts, list }: Run<FitCase>) =>
    counts
      ? compareScores(
          counts.map(({ count }) => count),
          list.score!,
        )
      : -1;
  return [
    ...onEvery('fit: at least as good as the reference', scored, (run) => leadOf(run) >= 0),
    ...onEvery(
      'fit: better than the reference, or proven best',
      scored,
      (run) => leadOf(run) > 0 || run.proven,
    ),
    ...commonTargets('fit: ', runs, timeLimit),
    ...commonTargets('fit, 5,000 lines: ', large, timeLimit),
    ...(await bruteForce('fit: ', smallFits, judgeFit, flags)),
  ];
}

export async function splitTargets(folder: string | undefined, flags: Flags): Promise<Target[]> {
  const { seed, timeLimit } = flags;
  const stated = { timeLimitSeconds: timeLimit };
  const cases = folder
    ? await readSplitCases(folder, stated)
    : SPLIT_REQUESTS.map((count, index) =>
        generateSplit(count, count * LINES_A_REQUEST, index, seed, stated),
      );
  if (cases.length === 0) return [];
  const figuresOf = ({ flights, lowerBound }: Run<SplitCase>) =>
    flights ? `${flights} flights, bound ${lowerBound}` : 'no answer';
  console.log('\nSplit');
  const runs = runEach(cases, flags, figuresOf);
  const largeCases = LARGE.series.map((index) =>
    generateSplit(LARGE.requests, LARGE.lines, index, seed, stated),
  );
  const large = runEach(flags.large ? largeCases : [], flags, figuresOf);
  return [
    ...onEvery(
      'split: the fewest flights of the reference, proven',
      runs.filter(({ list }) => list.flights),
      ({ list, flights = Infinity, proven }) => proven && flights <= list.flights!,
    ),
    ...commonTargets('split: ', runs, timeLimit),
    ...commonTargets('split, 30 requests: ', large, timeLimit),
    ...(await bruteForce('split: ', smallSplits, judgeSplit, flags)),
  ];
}
