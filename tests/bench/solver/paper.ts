import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { textTable } from '../../../server/cli/text-table.ts';
import { requiredBitRate } from '../../../shared/analysis/bit-usage.ts';
import type { SolveMethod } from '../../../shared/model/map.ts';
import { formatNumber, formatPercent } from '../../../shared/model/number-text.ts';
import { loadHighs } from '../../../shared/solver/highs.ts';
import { describeMachine } from '../figures.ts';
import { efficiencyChart, METHODS, type Batch } from './efficiency-chart.ts';
import { generateList } from './list-generator.ts';
import { timedSolve } from './timed-solve.ts';

const flags = new Command('npm run bench:paper --')
  .description("Redraws the paper's comparison of efficiency, with all three methods, on generated lists.")
  .option('--lists <count>', 'how many lists', Number, 2292)
  .option('--batch <count>', 'lists to a point of the chart', Number, 100)
  .option('--time-limit <seconds>', 'for each solve', Number, 0.5)
  .option(
    '--out <file>',
    'the chart',
    fileURLToPath(new URL('../../../docs/paper-comparison.svg', import.meta.url)),
  )
  .parse()
  .opts<{ lists: number; batch: number; timeLimit: number; out: string }>();

const SEED = 2292;

interface Run {
  efficiency?: number;
  optimal?: boolean;
  timedOut: boolean;
}

type Result = { required: number } & Record<SolveMethod, Run>;

async function runList(index: number): Promise<Result> {
  const { parameters } = generateList(index, SEED);
  const run = async (method: SolveMethod): Promise<Run> => {
    const { map, timedOut } = await timedSolve(parameters, { method, timeLimitSeconds: flags.timeLimit });
    return { efficiency: map?.efficiency, optimal: map?.optimal, timedOut };
  };
  return {
    required: requiredBitRate(parameters),
    dac: await run('dac'),
    ilp: await run('ilp'),
    best: await run('best'),
  };
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Efficiency is averaged over the lists that all three map, so that no method gains by failing on hard ones. */
function batchOf(results: Result[]): Batch {
  const common = results.filter((result) => METHODS.every((method) => result[method].efficiency));
  const perMethod = (figure: (method: SolveMethod) => number) => ({
    dac: figure('dac'),
    ilp: figure('ilp'),
    best: figure('best'),
  });
  return {
    required: mean(results.map(({ required }) => required)),
    efficiency: perMethod((method) => mean(common.map((result) => result[method].efficiency!))),
    mapped: perMethod((method) => mean(results.map((result) => (result[method].efficiency ? 1 : 0)))),
  };
}

await loadHighs();
const results: Result[] = [];
for (let index = 0; index < flags.lists; index++) {
  results.push(await runList(index));
  if (results.length % flags.batch === 0) console.error(`${results.length} of ${flags.lists}`);
}
results.sort((a, b) => a.required - b.required);
const batches = Array.from({ length: Math.ceil(results.length / flags.batch) }, (_, index) =>
  batchOf(results.slice(index * flags.batch, (index + 1) * flags.batch)),
);
const method = `${formatNumber(flags.lists)} generated lists in batches of ${flags.batch}, ${flags.timeLimit} s a solve`;
await writeFile(flags.out, efficiencyChart(batches, method));

const overall = batchOf(results);
const count = (holds: (result: Result) => unknown) => formatNumber(results.filter(holds).length);
const rows = METHODS.map((each) => [
  each,
  count((result) => result[each].efficiency),
  formatPercent(overall.efficiency[each]),
  count((result) => result[each].optimal),
  count((result) => result[each].timedOut),
]);
const heading = ['method', 'mapped', 'mean efficiency', 'proven optimal', 'hit the time limit'];
console.log(`${describeMachine()}; ${method}\n\n${textTable([heading, ...rows], [1, 2, 3, 4])}\n`);
console.log(
  `Efficiency is over the ${count((result) => METHODS.every((each) => result[each].efficiency))} lists that all three map.`,
);
console.log(
  `${formatNumber(process.cpuUsage().user / 1e6, 0)} s of processor time. The chart is in ${flags.out}.`,
);
