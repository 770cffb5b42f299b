import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { textTable } from '../../../server/cli/text-table.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import { loadHighs } from '../../../shared/solver/highs.ts';
import {
  compareMethods,
  meanEfficiencies,
  raceTarget,
  secondsToMatch,
  targetsOf,
  type Comparison,
  type Target,
} from './comparison.ts';
import type { LargeListResult } from './large-list.ts';
import { readListFolder, type BenchList } from './list-folder.ts';
import { generateList, LARGE_KINDS } from './list-generator.ts';
import { packTargets } from './pack.ts';
import { describeMachine, type TimedSolve } from './timed-solve.ts';

const command = new Command('npm run bench --')
  .description('Compares the three methods and checks the targets of best. Exits with 1 if one is missed.')
  .argument('[folder]', 'a folder of lists, with an optional reference.json; else generated lists')
  .option('--lists <count>', 'how many lists to generate', Number, 40)
  .option('--seed <number>', 'which series to generate', Number, 1)
  .option('--time-limit <seconds>', 'for each solve', Number, DEFAULT_OPTIONS.timeLimitSeconds)
  .option('--only <text>', 'only lists with this in their name')
  .option('--no-large', 'skip the lists of 3,000 and 10,000 parameters')
  .parse();
const flags = command.opts<{
  lists: number;
  seed: number;
  timeLimit: number;
  only?: string;
  large: boolean;
}>();

const FIRST_MAP_SECONDS = new Map([
  [3000, 0.5],
  [10_000, 0.25],
]);
const MOST_MEGABYTES = 300;

const COLUMNS = ['DaC', 'DCM-Opt', 'best', 'bound', 'packed', 'DCM-Opt ms', 'match ms', 'best ms'];

function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(26) + cells.map((cell) => cell.padStart(12)).join(''));
}

function printComparison(comparison: Comparison): void {
  const { list, dac, ilp, best, packed } = comparison;
  const rate = (run?: TimedSolve) => (run?.map ? formatNumber(run.map.bitRate) : run ? 'none' : '');
  const ms = (seconds: number) => formatNumber(seconds * 1000, 0);
  const bound = best.map?.optimal ? 'optimal' : best.map ? formatNumber(best.map.lowerBound) : best.status;
  const times = [ms(ilp.seconds), ilp.map ? ms(secondsToMatch(comparison)) : '', ms(best.seconds)];
  printRow(list.name, [rate(dac), rate(ilp), rate(best), bound, rate(packed), ...times]);
}

// npm runs a script in the package's folder, wherever it was called from.
const folder = command.args[0] && resolve(process.env.INIT_CWD ?? '.', command.args[0]);

async function listsToRun(): Promise<BenchList[]> {
  const lists = folder
    ? await readListFolder(folder)
    : Array.from({ length: flags.lists }, (_, index) => ({
        ...generateList(index, flags.seed),
        reference: {},
      }));
  const chosen = lists.filter(({ name }) => name.includes(flags.only ?? ''));
  return chosen.length > 0 ? chosen : command.error('There are no lists to run.');
}

function runLargeLists(count: number): LargeListResult[] {
  const script = fileURLToPath(new URL('large-list.ts', import.meta.url));
  return LARGE_KINDS.map((kind) => {
    const args = [...process.execArgv, script, ...[count, kind, flags.seed, flags.timeLimit].map(String)];
    const result: LargeListResult = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
    const { bitRate = NaN, optimal, firstMapSeconds = NaN, seconds, peakMegabytes } = result;
    console.log(
      `${formatNumber(count)} ${kind} parameters: first map at ${formatNumber(firstMapSeconds)} s, ` +
        `${formatNumber(bitRate)} bit/s${optimal ? ' (optimal)' : ''} at ${formatNumber(seconds)} s, ` +
        `${formatNumber(peakMegabytes, 0)} MB`,
    );
    return result;
  });
}

function atMost(name: string, values: number[], most: number, unit: string): Target {
  const worst = Math.max(...values);
  return {
    name: `${name} within ${most} ${unit}`,
    result: `${formatNumber(worst)} ${unit} at worst`,
    met: worst <= most,
  };
}

const lists = await listsToRun();
console.log(`${describeMachine()}; ${flags.timeLimit} s a solve; figures in bit/s\n`);
// Compiling HiGHS happens once, and would otherwise be charged to DCM-Opt.
await loadHighs();
printRow('list', COLUMNS);
const comparisons: Comparison[] = [];
for (const list of lists) {
  comparisons.push(await compareMethods(list, flags.timeLimit));
  printComparison(comparisons.at(-1)!);
}
console.log(`\n${textTable(meanEfficiencies(comparisons))}\n`);

const targets = [...targetsOf(comparisons), ...(await packTargets(folder, flags))];
const durations = comparisons.flatMap(({ best, packed }) => [best.seconds, packed?.seconds ?? 0]);
for (const [count, firstMapSeconds] of flags.large ? FIRST_MAP_SECONDS : []) {
  const results = runLargeLists(count);
  const subject = `${formatNumber(count)} parameters:`;
  const firstMaps = results.map((result) => result.firstMapSeconds ?? Infinity);
  targets.push(
    atMost(`${subject} first map`, firstMaps, firstMapSeconds, 's'),
    atMost(
      `${subject} peak memory`,
      results.map((result) => result.peakMegabytes),
      MOST_MEGABYTES,
      'MB',
    ),
  );
  durations.push(...results.map(({ seconds }) => seconds));
}
const overruns = durations.map((seconds) => Math.max(0, seconds - flags.timeLimit));
targets.push(atMost('time limit kept to', overruns, 1, 's'));

// A design on which HiGHS runs out of time can outweigh all the other lists, so the race is also shown without.
const asides = raceTarget(
  'the same race where DCM-Opt finished in time',
  comparisons.filter(({ ilp }) => ilp.map && !ilp.timedOut),
);
const rows = [
  ...targets.map(({ name, result, met }) => [met ? 'met' : 'MISSED', name, result]),
  ...asides.map(({ name, result }) => ['', name, result]),
];
console.log(`\n${textTable(rows)}`);
process.exitCode = targets.every(({ met }) => met) ? 0 : 1;
