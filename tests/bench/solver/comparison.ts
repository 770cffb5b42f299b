import { formatNumber, formatPercent } from '../../../shared/model/number-text.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import type { BenchList } from './list-folder.ts';
import { timedSolve, type TimedSolve } from './timed-solve.ts';

export interface Comparison {
  list: BenchList;
  dac: TimedSolve;
  ilp: TimedSolve;
  best: TimedSolve;
  /** `best` with packing, for a list with parameters that do not fill their words. */
  packed?: TimedSolve;
}

export interface Target {
  name: string;
  result: string;
  met: boolean;
}

export async function compareMethods(list: BenchList, timeLimitSeconds: number): Promise<Comparison> {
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
export function secondsToMatch({ best, ilp }: Comparison): number {
  return best.finds.find(({ bitRate }) => bitRate <= bitRateOf(ilp))?.seconds ?? best.seconds;
}

export function meanEfficiencies(comparisons: Comparison[]): string[][] {
  const common = comparisons.filter(({ dac, ilp, best }) => dac.map && ilp.map && best.map);
  return (['dac', 'ilp', 'best'] as const).map((method) => [
    method,
    `maps ${comparisons.filter((each) => each[method].map).length} of ${comparisons.length}`,
    common.length > 0
      ? `${formatPercent(sum(common.map((each) => each[method].map!.efficiency)) / common.length)} mean efficiency on the ${common.length} that all three map`
      : '',
  ]);
}

export function targetsOf(comparisons: Comparison[]): Target[] {
  const onEvery = (
    name: string,
    applies: (each: Comparison) => boolean,
    holds: (each: Comparison) => boolean,
  ) => {
    const judged = comparisons.filter(applies);
    const misses = judged.filter((each) => !holds(each)).map(({ list }) => list.name);
    const result = `${judged.length - misses.length} of ${judged.length}${misses.length > 0 ? `; not ${misses.join(', ')}` : ''}`;
    return judged.length > 0 ? [{ name, result, met: misses.length === 0 }] : [];
  };
  const proven = comparisons.filter(({ best }) => best.map?.optimal).length;
  const raced = comparisons.filter(({ ilp }) => ilp.map);
  return [
    ...onEvery(
      'best is at or below the reference',
      ({ list }) => list.reference.reached !== undefined,
      ({ list, best }) => bitRateOf(best) <= list.reference.reached!,
    ),
    ...onEvery(
      'DCM-Opt equals the reference',
      ({ list }) => list.reference.paperIlp !== undefined,
      ({ list, ilp }) => bitRateOf(ilp) === (list.reference.paperIlp ?? Infinity),
    ),
    ...onEvery(
      'best is never worse than DaC or DCM-Opt',
      () => true,
      ({ dac, ilp, best }) => bitRateOf(best) <= Math.min(bitRateOf(dac), bitRateOf(ilp)),
    ),
    {
      name: 'at least 85% proven optimal',
      result: `${proven} of ${comparisons.length}, ${formatPercent(proven / comparisons.length)}`,
      met: proven >= 0.85 * comparisons.length,
    },
    ...raceTarget('best matches DCM-Opt in a fifth of its time', raced),
  ];
}

export function raceTarget(name: string, raced: Comparison[]): Target[] {
  if (raced.length === 0) return [];
  const [best, ilp] = [sum(raced.map(secondsToMatch)), sum(raced.map((each) => each.ilp.seconds))];
  const result = `${formatNumber(best)} s against ${formatNumber(ilp)} s, ${formatPercent(best / ilp)}, on ${raced.length} lists`;
  return [{ name, result, met: best <= ilp / 5 }];
}
