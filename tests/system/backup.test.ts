import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { listTables } from '../../server/ground/backup/catalog.ts';
import { checkBackup, restoreBackup } from '../../server/ground/backup/restore-backup.ts';
import { withConnection } from '../../server/ground/database/connection.ts';
import { joinEmbeddedDatabase } from '../../server/ground/database/embedded/embedded-database.ts';
import { startTestApp } from '../support/app.ts';
import { createTestDatabase, queryRows } from '../support/database.ts';
import { addUser, approveVersion, createCustomer, mapToSolve, solveMap } from '../support/remote-planning.ts';
import { RemoteUser } from '../support/remote-user.ts';
import { expectOneLine, postgresPid, useMachine } from './support/set-up.ts';

const { processes, newFolder } = useMachine();
let folder: string;
let liveBackup: string;
let stoppedBackup: string;
let original: Awaited<ReturnType<typeof contentOf>>;
let version: { id: string; contentHash: string };

/** Every row of every table, and the rules on them. */
function contentOf(url: string) {
  return withConnection(url, async (client) => {
    const rows: Record<string, string[]> = {};
    for (const { name } of await listTables(client)) {
      rows[name] = (await client.query(`SELECT row::text FROM "${name}" row ORDER BY 1`)).rows;
    }
    // Only from PostgreSQL 18 on is NOT NULL listed as a constraint.
    const rules = await client.query(`
      SELECT conname || pg_get_constraintdef(oid) AS rule FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype <> 'n'
      UNION SELECT table_name || column_name || is_nullable FROM information_schema.columns WHERE table_schema = 'public'
      UNION SELECT tgname || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal AND tgname !~ '^_' ORDER BY 1`);
    return { rows, rules: rules.rows };
  });
}

/** A copy of the backup with its text changed, and with a checksum that fits if `reseal` is set. */
async function altered(change: (text: string) => string, reseal = false) {
  const text = change(gunzipSync(await readFile(stoppedBackup)).toString());
  const body = text.slice(0, -65);
  const file = `${folder}/${crypto.randomUUID()}`;
  await writeFile(
    file,
    gzipSync(reseal ? `${body}${createHash('sha256').update(body).digest('hex')}\n` : text),
  );
  return file;
}

beforeAll(async () => {
  folder = await newFolder();
  [liveBackup, stoppedBackup] = [`${folder}/live.backup`, `${folder}/stopped.backup`];
  const env = { CYCLEMAP_DATA_DIR: `${folder}/original` };
  const server = await processes.serve(['--no-pages'], env);
  const admin = await RemoteUser.setUp(server, { sampleMission: true });
  ({ version } = await solveMap(admin, await mapToSolve(admin)));
  await approveVersion(admin, await addUser(admin, 'reviewer'), version.id);

  let saving = true;
  const saved = processes.run(['backup', liveBackup], env).finally(() => (saving = false));
  for (let count = 0; saving; count++) await createCustomer(admin, `Team ${count}`);
  expect((await saved).exitCode).toBe(0);

  original = await contentOf((await joinEmbeddedDatabase(env.CYCLEMAP_DATA_DIR)).url);
  await server.stop();
  expect((await processes.run(['backup', stoppedBackup], env)).exitCode).toBe(0);
  expect(await postgresPid(env.CYCLEMAP_DATA_DIR)).toBeUndefined();
});

test('the backup of a stopped system restores into a new data folder with the same rows, rules and hashes', async () => {
  const env = { CYCLEMAP_DATA_DIR: `${folder}/restored` };
  expect(await processes.run(['restore', stoppedBackup], env)).toMatchObject({ exitCode: 0 });
  const server = await processes.serve(['--no-pages'], env);
  expect(await contentOf((await joinEmbeddedDatabase(env.CYCLEMAP_DATA_DIR)).url)).toEqual(original);

  // Signing in adds to the audit log, whose numbering must go on from where it was.
  const admin = await RemoteUser.signIn(server.url, 'admin@example.org');
  const restored = await admin.ask('query ($id: ID!) { version(id: $id) { contentHash state } }', version);
  expect(restored).toEqual({ contentHash: version.contentHash, state: 'APPROVED' });
  expectOneLine(await processes.run(['restore', stoppedBackup], env), /not empty/);
  await server.stop();
});

test('a backup taken during writes is one moment of the database', async () => {
  const url = await createTestDatabase({ migrated: false });
  await restoreBackup(url, liveBackup);
  const [counts] = await queryRows(
    url,
    `SELECT (SELECT count(*) FROM "Customer") AS customers, (SELECT count(*) FROM "AuditEntry" WHERE action = 'customer.created') AS entries`,
  );
  expect(counts!.customers).toBe(counts!.entries);
  const { rows } = await contentOf(url);
  expect([rows.MapVersion, rows.MapLayout]).toEqual([original.rows.MapVersion, original.rows.MapLayout]);
});

test('`restore -` reads standard input, and loads all of it or nothing', async () => {
  const env = { DATABASE_URL: await createTestDatabase({ migrated: false }) };
  const bytes = await readFile(stoppedBackup);
  expectOneLine(
    await processes.run(['restore', '-'], env, bytes.subarray(0, -30)),
    /Standard input .* cut short/,
  );
  expect((await contentOf(env.DATABASE_URL)).rows).toEqual({});
  expect(await processes.run(['restore', '-'], env, bytes)).toMatchObject({ exitCode: 0 });
  expect(await contentOf(env.DATABASE_URL)).toEqual(original);
});

test('`backup -` fails if the reader of its pipe has gone', async () => {
  const backup = processes.start(['backup', '-'], { DATABASE_URL: await createTestDatabase() });
  backup.closeOutput();
  expect(await backup.exitCode).toBe(1);
});

test('only its owner may read a backup', async () => {
  expect((await stat(liveBackup)).mode & 0o777).toBe(0o600);
});

test('a database that a server has only started on is empty, once that server has stopped', async () => {
  const app = await startTestApp();
  await app.accounts.setupLink();
  await expect(restoreBackup(app.databaseUrl, stoppedBackup)).rejects.toThrow('Stop it first');
  await app.stop();
  await restoreBackup(app.databaseUrl, stoppedBackup);
  expect(await contentOf(app.databaseUrl)).toEqual(original);
});

test.each([
  ['a changed value', (text: string) => text.replace('VIBRATION', 'VIBRATIOM'), /damaged/],
  ['its end missing', (text: string) => text.slice(0, text.length / 2), /damaged/],
  ['text after its end', (text: string) => `${text}more\n`, /damaged/],
  ['other content', () => 'name,rate_hz,bits\n', /not a Cyclemap backup/],
  [
    'a later format',
    (text: string) => text.replace('"formatVersion":1', '"formatVersion":2'),
    /newer release/,
  ],
  [
    'a later migration',
    (text: string) => text.replace('"migrations":[', '$&{"name":"future","checksum":""},'),
    /newer release/,
  ],
])('refuses a file with %s', async (_name, change, message) => {
  await expect(checkBackup(await altered(change))).rejects.toThrow(message);
});

test('a file that was cut short gives one line, and makes no data folder', async () => {
  const [file, dataFolder] = [`${folder}/short.backup`, `${folder}/untouched`];
  await writeFile(file, (await readFile(stoppedBackup)).subarray(0, 2000));
  expectOneLine(await processes.run(['restore', file], { CYCLEMAP_DATA_DIR: dataFolder }), /cut short/);
  expectOneLine(
    await processes.run(['backup', file], { CYCLEMAP_DATA_DIR: dataFolder }),
    /There is no database in/,
  );
  expect(existsSync(dataFolder)).toBe(false);
});

test('a restore that fails at its last step leaves the database empty', async () => {
  const url = await createTestDatabase({ migrated: false });
  const withoutVersion = await altered(
    (text) => text.replace(new RegExp(`^${version.id}\t.*\n`, 'gm'), ''),
    true,
  );
  await expect(restoreBackup(url, withoutVersion)).rejects.toThrow(/undone: .*foreign key/);
  expect(await queryRows(url, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
});
