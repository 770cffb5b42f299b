// Takes the pictures in docs/images again, on a site of its own, and prints the TMATS that the worked example quotes.
import 'reflect-metadata';
import { loadSampleMission } from '../../server/app/sample/load-sample.ts';
import { startServer } from '../../server/app/start-server.ts';
import { createLog } from '../../server/ground/runtime/log.ts';
import { readSettings } from '../../server/ground/runtime/settings.ts';
import { VersionPage } from '../browser/pages/map-page.ts';
import { launchChromium } from '../support/chromium.ts';
import { Scenario, type TestUser } from '../support/scenario.ts';
import { startScratchDatabase } from '../support/scratch-database.ts';
import { takePicture } from './camera.ts';
import { pictureWorkedExample } from './worked-example.ts';

// Next logs an uncaught error and carries on, so a crash would otherwise exit with 0.
process.exitCode = 1;
const database = await startScratchDatabase();
const settings = readSettings({ PORT: '0', DATABASE_URL: database.url });
const server = await startServer(settings, { log: createLog('warn'), pages: 'built', worker: true });
const browser = await launchChromium();
const scene = new Scenario(server.services);

async function pageOf({ email, password }: TestUser) {
  const viewport = { width: 1280, height: 800 };
  const context = await browser.newContext({ baseURL: server.url, viewport, reducedMotion: 'reduce' });
  context.setDefaultTimeout(60_000);
  await context.request.post('/auth/sign-in', { data: { email, password } });
  return context.newPage();
}

async function pictureWorkbench(engineer: TestUser) {
  await scene.database.$transaction((tx) => loadSampleMission(tx, engineer));
  const map = await scene.database.map.findFirstOrThrow({
    where: { mission: { name: { startsWith: 'Sample' } } },
  });
  const page = await pageOf(engineer);
  await page.goto(`/versions/${(await scene.solved(engineer, map.id)).id}`);
  await new VersionPage(page).waitForVersion(1);
  await takePicture('workbench', page);
}

try {
  const engineer = await scene.engineer();
  for (const name of ['Flutter', 'Propulsion']) await scene.customer(name);
  await pictureWorkedExample(
    await pageOf(engineer),
    await pageOf(await scene.engineer('Reviewing engineer')),
    await pageOf(await scene.customer('Loads')),
  );
  await pictureWorkbench(engineer);
  process.exitCode = 0;
} finally {
  await browser.close();
  await server.stop();
  await database.release();
}
