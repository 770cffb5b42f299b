import { textTable } from '../../../server/cli/text-table.ts';
import { formatNumber, formatPercent } from '../../../shared/model/number-text.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import { loadHighs } from '../../../shared/solver/highs.ts';
import type { BenchList } from './list-folder.ts';
import { keptTimeLimit, mostProven, onEvery, printRow, type Target } from './targets.ts';
import { timedSolve, type TimedSolve } from './timed-solve.ts';

interface Comparison {
  list: BenchList;
  dac: TimedSolve;
  ilp: TimedSolve;
  best: TimedSolve;
  /** `best` with packing, for a list with parameters that do not fill their words. */
  packed?: TimedSolve;
}

async function compareMethods(list: BenchList, timeLimitSeconds: number): Promise<Comparison> {
  const { parameters, reference } = list;
  const wordBits = reference.wordBits ?? DEFAULT_OPTIONS.wordBits;
  const formatClass = reference.class ?? (parameters.some(({ kind }) => kind === 'stream') ? 2 : 1);
  const options = { wordBits, formatClass, timeLimitSeconds };
  const mayPack = parameters.some(({ bits }) => bits < wordBits);
  return {
    list,
    dac: await timedSolve(parameters, { ...options, method: 'dac' }),
    ilp: await timedSolve(parameters, { ...options, method: 'ilp' }),
    best: await timedSolve(parameters, options),
    packed: mayPack ? await timedSolve(parameters, { ...options, pack: true }) : undefined,
  };
}

const bitRateOf = ({ map }: TimedSolve) => map?.bitRate ?? Infinity;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** When `best` first had a map as good as DCM-Opt's. If it never did, its whole run counts. */
function secondsToMatch({ best, ilp }: Comparison): number {
  return best.finds.find(({ bitRate }) => bitRate <= bitRateOf(ilp))?.seconds ?? best.seconds;
}

function meanEfficiencies(comparisons: Comparison[]): string[][] {
  const common = comparisons.filter(({ dac, ilp, best }) => dac.map && ilp.map && best.map);
  return (['dac', 'ilp', 'best'] as const).map((method) => [
    method,
    `maps ${comparisons.filter((each) => each[method].map).length} of ${comparisons.length}`,
    common.length > 0
      ? `${formatPercent(sum(common.map((each) => each[method].map!.efficiency)) / common.length)} mean efficiency on the ${common.length} that all three map`
      : '',
  ]);
}

const COLUMNS = ['DaC', 'DCM-Opt', 'best', 'bound', 'packed', 'DCM-Opt ms', 'match ms', 'best ms'];

function printComparison(comparison: Comparison): void {
  const { list, dac, ilp, best, packed } = comparison;
  const rate = (run?: TimedSolve) => (run?.map ? formatNumber(run.map.bitRate) : run ? 'none' : '');
  const ms = (seconds: number) => formatNumber(seconds * 1000, 0);
  const bound = best.map?.optimal ? 'optimal' : best.map ? formatNumber(best.map.lowerBound) : best.status;
  const times = [ms(ilp.seconds), ilp.map ? ms(secondsToMatch(comparison)) : '', ms(best.seconds)];
  printRow(list.name, [rate(dac), rate(ilp), rate(best), bound, rate(packed), ...times]);
}

/** Solves each list by the three methods, and prints a row for each. */
export async function methodTargets(lists: BenchList[], timeLimit: number): Promise<Target[]> {
  if (lists.length === 0) return [];
  // Compiling HiGHS happens once, and would otherwise be charged to DCM-Opt.
  await loadHighs();
  console.log();
  printRow('list', COLUMNS);
  const comparisons: Comparison[] = [];
  for (const list of lists) {
    comparisons.push(await compareMethods(list, timeLimit));
    printComparison(comparisons.at(-1)!);
  }
  console.log(`\n${textTable(meanEfficiencies(comparisons))}`);
  const durations = comparisons.flatMap(({ best, packed }) => [best.seconds, packed?.seconds ?? 0]);
  return [
    ...bitRateTargets(comparisons),
    ...raceTargets(comparisons),
    keptTimeLimit('', durations, timeLimit),
  ];
}

function bitRateTargets(comparisons: Comparison[]): Target[] {
  const referenced = comparisons.filter(({ list }) => list.reference.reached !== undefined);
  return [
    ...onEvery(
      'best is at or below the reference',
      referenced,
      ({ list, best }) => bitRateOf(best) <= list.reference.reached!,
    ),
    ...onEvery('best proves each of those optimal', referenced, ({ best }) => best.map?.optimal === true),
    ...onEvery(
      'DCM-Opt equals the reference',
      comparisons.filter(({ list }) => list.reference.paperIlp !== undefined),
      ({ list, ilp }) => bitRateOf(ilp) === (list.reference.paperIlp ?? Infinity),
    ),
    ...onEvery(
      'best is never worse than DaC or DCM-Opt',
      comparisons,
      ({ dac, ilp, best }) => bitRateOf(best) <= Math.min(bitRateOf(dac), bitRateOf(ilp)),
    ),
    mostProven(
      '',
      comparisons.map(({ best }) => best.map?.optimal === true),
      0.85,
    ),
  ];
}

function raceTargets(comparisons: Comparison[]): Target[] {
  const raced = comparisons.filter(({ ilp }) => ilp.map);
  // A design on which HiGHS runs out of time can outweigh all the other lists, so each race is also shown without.
  const inTime = raced.filter(({ ilp }) => !ilp.timedOut);
  const race = (name: string, secondsOf: (each: Comparison) => number, share: number): Target[] =>
    [raced, inTime]
      .filter((lists) => lists.length > 0)
      .map((lists) => {
        const [best, ilp] = [sum(lists.map(secondsOf)), sum(lists.map((each) => each.ilp.seconds))];
        const result = `${formatNumber(best)} s against ${formatNumber(ilp)} s, ${formatPercent(best / ilp)}, on ${lists.length} lists`;
        return lists === raced
          ? { name, result, met: best < ilp * share }
          : { name: '  where DCM-Opt finished in time', result };
      });
  return [
    ...race('best matches DCM-Opt in a fifth of its time', secondsToMatch, 1 / 5),
    ...race("time to finish, ties included, is below DCM-Opt's", ({ best }) => best.seconds, 1),
  ];
}
