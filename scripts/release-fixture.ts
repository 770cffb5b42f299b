// Saves this release's data as a fixture that every later release must open. Run it once, when releasing,
// after `npm run build`.
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { loadDemo } from '../server/app/sample/demo.ts';
import { startServer } from '../server/app/start-server.ts';
import { writeBackup } from '../server/ground/backup/write-backup.ts';
import { createLog } from '../server/ground/runtime/log.ts';
import { readSettings } from '../server/ground/runtime/settings.ts';
import { publicInterface } from '../tests/support/public-interface.ts';
import {
  addUser,
  approveVersion,
  mapToSolve,
  SMALL_LIST,
  solveMap,
} from '../tests/support/remote-planning.ts';
import { RemoteUser, type Answer } from '../tests/support/remote-user.ts';
import { startScratchDatabase } from '../tests/support/scratch-database.ts';

/** Beside the demo's, a mission with a superseded and an approved version, a comment and a run without a map. */
async function planMission(admin: RemoteUser): Promise<Answer[]> {
  const reviewer = await addUser(admin, 'reviewer');
  const mapId = await mapToSolve(admin, SMALL_LIST);
  const versions = [];
  for (const options of [{}, { wordBits: 12, pack: true }]) {
    const { version } = await solveMap(admin, mapId, options);
    await approveVersion(admin, reviewer, version.id, 'wordBits' in options ? ['wordBits'] : []);
    versions.push(version);
  }
  await solveMap(admin, mapId, { maxBitRate: 100 });
  await reviewer.change(
    'addComment',
    { versionId: ['ID', versions[1].id], body: ['String!', 'Loaded into the encoder.'] },
    'Comment { id }',
  );
  return versions;
}

async function saveFixture(folder: string, databaseUrl: string): Promise<void> {
  const settings = readSettings({ PORT: '0', DATABASE_URL: databaseUrl });
  const { url, accounts, services, stop } = await startServer(settings, {
    log: createLog('warn'),
    pages: 'none',
    worker: true,
  });
  try {
    const admin = await RemoteUser.setUp({ url, stdout: (await accounts.setupLink())! });
    await loadDemo(services);
    const versions = await planMission(admin);
    const mapFile = await fetch(`${url}/files/versions/${versions[1].id}/json`, {
      headers: { cookie: admin.cookie },
    });
    if (!mapFile.ok) throw new Error(await mapFile.text());
    // Fails if the release has its fixture already, which must never change.
    await mkdir(path.dirname(folder), { recursive: true });
    await mkdir(folder);
    await writeFile(path.join(folder, 'map.json'), await mapFile.text());
    await writeFile(path.join(folder, 'versions.json'), `${JSON.stringify(versions, null, 2)}\n`);
    await copyFile('schema.graphql', path.join(folder, 'schema.graphql'));
    await writeFile(path.join(folder, 'interface.txt'), `${(await publicInterface()).join('\n')}\n`);
    await writeBackup(databaseUrl, (bytes) => writeFile(path.join(folder, 'database.backup'), bytes));
  } finally {
    await stop();
  }
}

const { version } = JSON.parse(await readFile('package.json', 'utf8')) as { version: string };
const folder = path.join('tests', 'fixtures', 'releases', version);
const scratch = await startScratchDatabase();
await saveFixture(folder, scratch.url).finally(scratch.release);
console.log(`Wrote ${folder}`);
