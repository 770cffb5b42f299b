import { join } from 'node:path';
import { loadList } from '../../../server/cli/load-list.ts';
import { formatNumber, formatPercent } from '../../../shared/model/number-text.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import { readSection, type BenchList } from './list-folder.ts';
import { generateMixedLists } from './mixed-lists.ts';
import { onEvery, printRow, type Target } from './targets.ts';
import { timedSolve } from './timed-solve.ts';

const SEEDED_LISTS = 24;
const LEAST_PROVEN = 0.8;
const WIDEST_GAP = 0.03;
/** Of the time limit, so that a machine half as fast gets the same map. */
const LATEST_ARRIVAL = 0.5;

const COLUMNS = ['word bits', 'reference', 'best', 'bound', 'gap', 'arrived ms', 'done ms'];

interface PackRun {
  list: BenchList;
  /** These three are Infinity where there is no map. */
  bitRate: number;
  gap: number;
  arrivedSeconds: number;
}

/** The lists that the `pack` section of a folder's reference.json names. */
async function readPackLists(folder: string): Promise<BenchList[]> {
  const pack = (await readSection<BenchList['reference']>(folder, 'pack')) ?? {};
  return Promise.all(
    Object.entries(pack).map(async ([name, reference]) => {
      const wordBits = reference.wordBits ?? DEFAULT_OPTIONS.wordBits;
      return { name, parameters: await loadList(join(folder, `${name}.csv`), {}, wordBits), reference };
    }),
  );
}

async function run(list: BenchList, timeLimitSeconds: number): Promise<PackRun> {
  const { wordBits = DEFAULT_OPTIONS.wordBits, class: formatClass, reached } = list.reference;
  const options = { wordBits, formatClass, timeLimitSeconds, pack: true };
  const { map, finds, seconds, status } = await timedSolve(list.parameters, options);
  const given = [String(wordBits), reached ? formatNumber(reached) : ''];
  if (!map) {
    printRow(list.name, [...given, status]);
    return { list, bitRate: Infinity, gap: Infinity, arrivedSeconds: Infinity };
  }
  const { bitRate, lowerBound, optimal } = map;
  const gap = bitRate / lowerBound - 1;
  const arrivedSeconds = finds.find((find) => find.bitRate === bitRate)!.seconds;
  printRow(list.name, [
    ...given,
    formatNumber(bitRate),
    ...(optimal ? ['optimal', ''] : [formatNumber(lowerBound), formatPercent(gap)]),
    ...[arrivedSeconds, seconds].map((time) => formatNumber(time * 1000, 0)),
  ]);
  return { list, bitRate, gap, arrivedSeconds };
}

/** Solves lists of mixed sizes with packing, and prints a row for each. With no folder the lists are seeded. */
export async function packTargets(
  folder: string | undefined,
  { seed, timeLimit, only = '' }: { seed: number; timeLimit: number; only?: string },
): Promise<Target[]> {
  const all = folder ? await readPackLists(folder) : generateMixedLists(SEEDED_LISTS, seed);
  const lists = all.filter(({ name }) => name.includes(only));
  if (lists.length === 0) return [];
  console.log();
  printRow('packed list', COLUMNS);
  const runs: PackRun[] = [];
  for (const list of lists) runs.push(await run(list, timeLimit));
  const proven = runs.filter(({ gap }) => gap === 0).length;
  return [
    ...onEvery(
      'packed: at or below the reference',
      runs.filter(({ list }) => list.reference.reached !== undefined),
      ({ list, bitRate }) => bitRate <= list.reference.reached!,
    ),
    {
      name: `packed: at least ${100 * LEAST_PROVEN}% proven optimal`,
      result: `${proven} of ${runs.length}`,
      met: proven >= LEAST_PROVEN * runs.length,
    },
    ...onEvery(`packed: no gap over ${100 * WIDEST_GAP}%`, runs, ({ gap }) => gap <= WIDEST_GAP),
    ...onEvery(
      'packed: the best map within half the time limit',
      runs,
      ({ arrivedSeconds }) => arrivedSeconds <= LATEST_ARRIVAL * timeLimit,
    ),
  ];
}
