import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { textTable } from '../../../server/cli/text-table.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { Processes } from '../../support/processes.ts';
import { RemoteUser } from '../../support/remote-user.ts';
import { describeMachine } from '../solver/timed-solve.ts';
import { LINES_PER_REQUEST, REQUESTS_PER_MISSION, seedSite, VERSIONS_PER_MISSION } from './seed.ts';
import { runTraffic } from './traffic.ts';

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
  .parse()
  .opts<{ missions: number[]; seconds: number }>();

/** The same load straight after the start, while V8 still compiles and every cache is empty. Shown apart. */
const COLD_SECONDS = 20;

const TARGETS: Record<string, number> = {
  'ready after (ms)': 5000,
  'all queries, 95th percentile (ms)': 150,
  errors: 1,
  'peak memory (MB)': 600,
  'solve to subscriber, median (ms)': 200,
  'solve to subscriber, slowest (ms)': 200,
  'cancel (ms)': 1000,
};

function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;
}

/** Of the server with its solver threads, as Linux reports it. PostgreSQL's is not counted. */
async function peakMegabytes(pid: number) {
  return Number(/VmHWM:\s*(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
}

async function measureIn(
  dataFolder: string,
  processes: Processes,
  missionCount: number,
): Promise<Record<string, number>> {
  const env = { CYCLEMAP_DATA_DIR: dataFolder };
  console.error(`Storing ${missionCount} missions…`);
  const site = await seedSite(
    await RemoteUser.setUp(await processes.serve(['--no-pages'], env)),
    missionCount,
  );
  await processes.stopAll();

  console.error(`Loading the server for ${COLD_SECONDS} + ${flags.seconds} s…`);
  const startedAt = performance.now();
  const server = await processes.serve([], env);
  const ready = performance.now() - startedAt;
  const cold = await runTraffic(server, site, COLD_SECONDS);
  const { queries, deliveries, cancel, errors } = await runTraffic(server, site, flags.seconds);
  errors.push(...cold.errors);
  for (const error of new Set(errors)) console.error(error);
  const all = [...queries.values()].flat();
  return {
    versions: missionCount * VERSIONS_PER_MISSION,
    'request lines': missionCount * REQUESTS_PER_MISSION * LINES_PER_REQUEST,
    'ready after (ms)': ready,
    queries: all.length,
    errors: errors.length,
    'all queries, median (ms)': percentile(all, 0.5),
    'all queries, 95th percentile (ms)': percentile(all, 0.95),
    ...Object.fromEntries(
      [...queries].sort().map(([name, times]) => [`  ${name}, median (ms)`, percentile(times, 0.5)]),
    ),
    'peak memory (MB)': await peakMegabytes(server.pid),
    'solve to subscriber, median (ms)': percentile(deliveries, 0.5),
    'solve to subscriber, slowest (ms)': percentile(deliveries, 1),
    'cancel (ms)': cancel,
    [`first ${COLD_SECONDS} s: queries, 95th percentile (ms)`]: percentile(
      [...cold.queries.values()].flat(),
      0.95,
    ),
    [`first ${COLD_SECONDS} s: solve to subscriber, slowest (ms)`]: percentile(cold.deliveries, 1),
  };
}

async function measure(missionCount: number) {
  const [dataFolder, processes] = [await mkdtemp(path.join(tmpdir(), 'cyclemap-load-')), new Processes()];
  try {
    return await measureIn(dataFolder, processes, missionCount);
  } finally {
    await processes.stopAll();
    await rm(dataFolder, { recursive: true });
  }
}

const results: Record<string, number>[] = [];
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
