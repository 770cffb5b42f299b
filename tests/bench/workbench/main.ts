import 'reflect-metadata';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import type { Browser } from 'playwright-core';
import { startServer } from '../../../server/app/start-server.ts';
import { textTable } from '../../../server/cli/text-table.ts';
import { createLog } from '../../../server/ground/runtime/log.ts';
import { readSettings } from '../../../server/ground/runtime/settings.ts';
import { launchChromium } from '../../support/chromium.ts';
import { Scenario, type TestUser } from '../../support/scenario.ts';
import { startScratchDatabase } from '../../support/scratch-database.ts';
import { describeMachine, percentile } from '../figures.ts';
import { importLongList } from './long-import.ts';
import { BENCH_MAPS, storeMap } from './maps.ts';
import { openTimed, zoomAndPan } from './timing.ts';

const flags = new Command('npm run bench:workbench --')
  .description(
    'Opens, pans and zooms large maps, and imports a long list, in Chromium. Exits with 1 if a target is missed.',
  )
  .option('--openings <count>', 'how often each map is opened, and the list imported', Number, 5)
  .parse()
  .opts<{ openings: number }>();

const VIEWPORT = { width: 1280, height: 800 };
const TARGETS: Record<string, number> = {
  'on screen, median (ms)': 1500,
  'pan or zoom step, 95th percentile (ms)': 16,
};

/** A new browser profile, which must fetch and compile the scripts. */
async function signedIn(browser: Browser, baseURL: string, { email, password }: TestUser) {
  const context = await browser.newContext({ baseURL, viewport: VIEWPORT });
  await context.request.post('/auth/sign-in', { data: { email, password } });
  return context;
}

async function measureImport(browser: Browser, baseURL: string, scenario: Scenario, engineer: TestUser) {
  const customer = await scenario.customer('Flutter');
  const mission = await scenario.mission(engineer, [customer]);
  const folder = await mkdtemp(path.join(tmpdir(), 'cyclemap-import-'));
  const runs: Awaited<ReturnType<typeof importLongList>>[] = [];
  try {
    while (runs.length < flags.openings) {
      const context = await signedIn(browser, baseURL, customer);
      const { id } = await scenario.draft(customer, mission.id, []);
      runs.push(await importLongList(await context.newPage(), id, folder));
      await context.close();
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  return (['previewing', 'adding'] as const).map((step) => {
    const times = runs.map((run) => run[step]);
    return [step, ...[0.5, 1].map((share) => percentile(times, share).toFixed(0))];
  });
}

async function measure(browser: Browser, baseURL: string, user: TestUser, versionId: string) {
  const openings: number[] = [];
  let drawings: number[] = [];
  for (let opening = 1; opening <= flags.openings; opening++) {
    const context = await signedIn(browser, baseURL, user);
    const { page, milliseconds } = await openTimed(context, versionId);
    openings.push(milliseconds);
    if (opening === flags.openings) drawings = await zoomAndPan(page);
    await context.close();
  }
  return {
    'on screen, median (ms)': percentile(openings, 0.5),
    'on screen, slowest (ms)': percentile(openings, 1),
    'pan or zoom step, median (ms)': percentile(drawings, 0.5),
    'pan or zoom step, 95th percentile (ms)': percentile(drawings, 0.95),
    'pan or zoom step, slowest (ms)': percentile(drawings, 1),
  };
}

// Next logs an uncaught error and carries on, so a crash would otherwise exit with 0.
process.exitCode = 1;
const database = await startScratchDatabase();
const settings = readSettings({ PORT: '0', DATABASE_URL: database.url });
const server = await startServer(settings, { log: createLog('warn'), pages: 'built', worker: false });
const browser = await launchChromium();
try {
  const scenario = new Scenario(server.services);
  const engineer = await scenario.engineer();
  const results: Record<string, number>[] = [];
  for (const map of BENCH_MAPS) {
    console.error(`Measuring the map of ${map.name}…`);
    results.push(await measure(browser, server.url, engineer, await storeMap(scenario, engineer, map)));
  }
  const rows = Object.keys(results[0]!).map((figure) => [
    figure,
    ...results.map((result) => result[figure]!.toFixed(1)),
    figure in TARGETS ? `under ${TARGETS[figure]}` : '',
  ]);
  console.log(
    `10,000 parameters in 1,024 words × 256 frames, in a window of ${VIEWPORT.width} × ${VIEWPORT.height}.`,
  );
  console.log(`${describeMachine()}; Chromium ${browser.version()}, drawing without a GPU.\n`);
  console.log(textTable([['', ...BENCH_MAPS.map(({ name }) => name), 'target'], ...rows]));
  const pauses = await measureImport(browser, server.url, scenario, engineer);
  console.log(
    `\n${textTable([["50,000 lines: the page's longest task (ms)", 'median', 'slowest'], ...pauses])}`,
  );
  const missed = Object.entries(TARGETS).filter(([figure, limit]) =>
    results.some((result) => result[figure]! >= limit),
  );
  for (const [figure] of missed) console.log(`Missed: ${figure}`);
  process.exitCode = missed.length > 0 ? 1 : 0;
} finally {
  await browser.close();
  await server.stop();
  await database.release();
}
