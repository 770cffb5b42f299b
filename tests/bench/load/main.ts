import { chmod, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { textTable } from '../../../server/cli/text-table.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { Processes } from '../../support/processes.ts';
import { describeMachine, percentile } from '../figures.ts';
import { planLongList, type LongList } from './long-list.ts';
import { LINES_PER_REQUEST, REQUESTS_PER_MISSION, VERSIONS_PER_MISSION } from './seed.ts';
import { copySeededFolder } from './seeded-folder.ts';
import { runSolves, type Solves } from './solves.ts';
import { withTraffic, type Traffic } from './traffic.ts';

const flags = new Command('npm run bench:load --')
  .description(
    'Loads a built server on loopback with 50 users and 200 subscriptions. Exits with 1 if a target is missed.',
  )
  .option(
    '--missions <counts>',
    'the sizes to measure, each 10 or more',
    (text) => text.split(',').map(Number),
    [20, 200],
  )
  .option('--seconds <count>', 'how long the load lasts at each size', Number, 60)
  .option('--keep <folder>', 'keep the stored missions there, and use them again in later runs')
  .option('--build <folder>', 'load another built copy of Cyclemap, such as an earlier release')
  .parse()
  .opts<{ missions: number[]; seconds: number; keep?: string; build?: string }>();

/** The same load straight after the start, while V8 still compiles and every cache is empty. Shown apart. */
const COLD_SECONDS = 20;
/** Long enough to hold the worst of a cold start, and too short to hide it. */
const COLDEST_SECONDS = 5;
const SETTLING_MS = 2000;

const TARGETS: Record<string, number> = {
  'ready after (ms)': 5000,
  errors: 1,
  [`first ${COLD_SECONDS} s: queries, 95th percentile (ms)`]: 1000,
  [`first ${COLD_SECONDS} s: solve to subscriber, slowest (ms)`]: 1000,
  'queries, 95th percentile (ms)': 150,
  'solve to subscriber, median (ms)': 200,
  'solve to subscriber, slowest (ms)': 1000,
  'cancel (ms)': 1000,
  'peak memory (MB)': 600,
  "long list: others' queries, slowest (ms)": 250,
  'long list: peak memory (MB)': 600,
  'long list: saves in its mission, slowest (ms)': 250,
};

type Figures = Record<string, number>;

/** Of the queries that were due between two times. */
function timesOf(queries: Traffic['queries'], from = 0, to = Infinity) {
  return queries.filter(({ due }) => due >= from && due < to).map(({ ms }) => ms);
}

/** Of the server with its threads since this was last asked, as Linux reports it. PostgreSQL's is not counted. */
async function takePeakMegabytes(pid: number) {
  const peak = Number(/VmHWM:\s*(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
  await writeFile(`/proc/${pid}/clear_refs`, '5');
  return peak;
}

function coldFigures(queries: Traffic['queries'], readyAt: number, { deliveries }: Solves): Figures {
  const within = (seconds: number) => percentile(timesOf(queries, readyAt, readyAt + seconds * 1000), 0.95);
  return {
    [`first ${COLDEST_SECONDS} s: queries, 95th percentile (ms)`]: within(COLDEST_SECONDS),
    [`first ${COLD_SECONDS} s: queries, 95th percentile (ms)`]: within(COLD_SECONDS),
    [`first ${COLD_SECONDS} s: solve to subscriber, slowest (ms)`]: percentile(deliveries, 1),
  };
}

function warmFigures(queries: Traffic['queries'], { deliveries, cancel }: Solves): Figures {
  const byName = [...groupBy(queries, ({ name }) => name)].sort(([a], [b]) => a.localeCompare(b));
  return {
    queries: queries.length,
    'queries, median (ms)': percentile(timesOf(queries), 0.5),
    'queries, 95th percentile (ms)': percentile(timesOf(queries), 0.95),
    ...Object.fromEntries(
      byName.flatMap(([name, some]) => [
        [`  ${name}, median (ms)`, percentile(timesOf(some), 0.5)],
        [`  ${name}, 95th percentile (ms)`, percentile(timesOf(some), 0.95)],
      ]),
    ),
    'solve to subscriber, median (ms)': percentile(deliveries, 0.5),
    'solve to subscriber, slowest (ms)': percentile(deliveries, 1),
    'cancel (ms)': cancel,
  };
}

function longListFigures(queries: Traffic['queries'], { steps, neighbourSaves }: LongList): Figures {
  const slowest = (from: number, to: number) => Math.max(0, ...timesOf(queries, from, to));
  return {
    "long list: others' queries, slowest (ms)": slowest(steps[0]!.from, steps.at(-1)!.to),
    ...Object.fromEntries(
      steps.flatMap(({ name, from, to, megabytes }) => [
        [`  ${name} takes (ms)`, to - from],
        [`  ${name}: others' slowest (ms)`, slowest(from, to)],
        [`  ${name}: peak memory (MB)`, megabytes],
      ]),
    ),
    'long list: peak memory (MB)': Math.max(...steps.map(({ megabytes }) => megabytes)),
    'long list: saves in its mission, median (ms)': percentile(neighbourSaves, 0.5),
    'long list: saves in its mission, slowest (ms)': percentile(neighbourSaves, 1),
  };
}

async function measureIn(scratch: string, processes: Processes, missionCount: number): Promise<Figures> {
  const data = path.join(scratch, 'data');
  const site = await copySeededFolder(
    processes,
    flags.keep ?? path.join(scratch, 'seeded'),
    missionCount,
    data,
  );

  console.error(`Loading the server for ${COLD_SECONDS} + ${flags.seconds} s, and then with a long list…`);
  const startedAt = performance.now();
  const server = await processes.serve([], { CYCLEMAP_DATA_DIR: data });
  const readyAt = performance.now();
  const { queries, errors, ...run } = await withTraffic(server.url, site, async () => {
    const cold = await runSolves(server, site, COLD_SECONDS);
    const warmFrom = performance.now();
    const warm = await runSolves(server, site, flags.seconds);
    const [warmTo, memory] = [performance.now(), await takePeakMegabytes(server.pid)];
    await sleep(SETTLING_MS);
    return {
      cold,
      warm,
      warmFrom,
      warmTo,
      memory,
      longList: await planLongList(server.url, site, () => takePeakMegabytes(server.pid)),
    };
  });
  for (const error of new Set(errors)) console.error(error);
  return {
    versions: missionCount * VERSIONS_PER_MISSION,
    'request lines': missionCount * REQUESTS_PER_MISSION * LINES_PER_REQUEST,
    'ready after (ms)': readyAt - startedAt,
    errors: errors.length,
    ...coldFigures(queries, readyAt, run.cold),
    ...warmFigures(
      queries.filter(({ due }) => due >= run.warmFrom && due < run.warmTo),
      run.warm,
    ),
    'peak memory (MB)': run.memory,
    ...longListFigures(queries, run.longList),
  };
}

async function measure(missionCount: number) {
  const [scratch, processes] = [
    await mkdtemp(path.join(tmpdir(), 'cyclemap-load-')),
    new Processes(flags.build),
  ];
  try {
    // Under root, PostgreSQL runs as another user.
    await chmod(scratch, 0o755);
    return await measureIn(scratch, processes, missionCount);
  } finally {
    await processes.stopAll();
    await rm(scratch, { recursive: true });
  }
}

const results: Figures[] = [];
for (const missionCount of flags.missions) results.push(await measure(missionCount));

const rows = Object.keys(results[0]!).map((name) => {
  const target = TARGETS[name];
  const missed = target !== undefined && results.some((result) => !(result[name]! < target));
  if (missed) process.exitCode = 1;
  const verdict = target === undefined ? '' : `under ${formatNumber(target)}${missed ? ': MISSED' : ''}`;
  return [name, ...results.map((result) => formatNumber(result[name]!, 0)), verdict];
});
console.log(describeMachine());
console.log(textTable([['missions', ...flags.missions.map(String), 'target'], ...rows]));
