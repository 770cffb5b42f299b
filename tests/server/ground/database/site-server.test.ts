// Servers, databases and roles whose defaults are not the embedded database's.
import { expect, onTestFinished, test } from 'vitest';
import { unfitness } from '../../../../server/ground/database/site-server.ts';
import { Api } from '../../../support/api.ts';
import { startTestApp } from '../../../support/app.ts';
import { createTestDatabase, queryRows, setDefaults } from '../../../support/database.ts';
import { findProgram } from '../../../support/find-program.ts';
import { throughPgBouncer } from '../../../support/pgbouncer.ts';
import { line, Scenario } from '../../../support/scenario.ts';

const FOREIGN_DEFAULTS = {
  timezone: 'America/Los_Angeles',
  datestyle: 'SQL, DMY',
  default_transaction_isolation: 'repeatable read',
};

function withQuery(url: string, name: string, value: string) {
  const changed = new URL(url);
  changed.searchParams.set(name, value);
  return changed.href;
}

async function serve(url: string, worker = false) {
  const api = new Api();
  api.app = await startTestApp({ env: { DATABASE_URL: url }, worker });
  api.scene = new Scenario(api.app.services);
  onTestFinished(api.app.stop);
  return api;
}

async function foreignDatabase() {
  const url = await createTestDatabase({ migrated: false });
  await setDefaults(url, FOREIGN_DEFAULTS);
  return url;
}

/** Migrates, queues, solves and notifies through `url`. Times are written by Prisma and by SQL's now(). */
async function expectRightTimes(url: string, directUrl: string) {
  const start = Date.now() - 1000;
  const api = await serve(url, true);
  const { as, author, flutter, missionId, mapId } = await api.team();
  await api.scene.accepted(author, flutter, missionId, [line('A', 10)]);
  const { id } = await as.author.mutate('startSolve', { mapId }, 'id');
  const seen = as.author.subscribe(
    'subscription ($id: ID!) { solveRunChanged(id: $id) { status createdAt startedAt finishedAt } }',
    { id },
  );
  await expect.poll(() => seen.events.at(-1)?.status ?? seen.errors[0]?.message).toBe('SOLVED');
  const { createdAt, startedAt, finishedAt } = seen.events.at(-1);
  const [stored] = await queryRows<Record<string, Date>>(
    directUrl,
    'SELECT "createdAt", "startedAt", "finishedAt" FROM "SolveRun"',
  );
  for (const time of [createdAt, startedAt, finishedAt, ...Object.values(stored!)]) {
    expect(new Date(time).getTime()).toBeGreaterThan(start);
    expect(new Date(time).getTime()).toBeLessThan(Date.now() + 1000);
  }
  return api;
}

test("times are right with options in the URL, and the URL's other options hold", async () => {
  const url = await foreignDatabase();
  const api = await expectRightTimes(
    withQuery(url, 'options', '-c work_mem=7MB -c timezone=Asia/Tokyo'),
    url,
  );
  expect(await api.scene.database.$queryRaw`SHOW work_mem`).toEqual([{ work_mem: '7MB' }]);
});

test.skipIf(!findProgram('pgbouncer')).each([
  ['drops', 'ignore_startup_parameters = options'],
  ['refuses', ''],
])('times are right through a PgBouncer that %s start-up options', async (_verb, settings) => {
  const url = await foreignDatabase();
  await expectRightTimes(await throughPgBouncer(url, settings), url);
});

test.each(['repeatable read', 'serializable'])(
  'with %s as the default, writes at once from two servers all succeed',
  async (level) => {
    const url = await createTestDatabase();
    await setDefaults(url, { default_transaction_isolation: level });
    const apis = [await serve(url), await serve(url)];
    const { author, missionId } = await apis[0]!.team();
    const callers = await Promise.all(apis.map((api) => api.as(author)));
    const create = (index: number) =>
      callers[index % 2]!.mutate('createMap', { missionId, name: `Link ${index >> 1}` }, 'name');
    const results = await Promise.all(Array.from({ length: 10 }, (_, index) => create(index)));
    // Each name is asked for twice, and the second must see the first.
    expect(results.filter(({ name }) => name)).toHaveLength(5);
    expect(results.filter(({ code }) => code === 'INVALID_INPUT')).toHaveLength(5);
  },
);

/** A role that is no superuser and has a schema of its own name, in a database that another owns. */
async function ordinaryRole() {
  const ownerUrl = await createTestDatabase({ migrated: false });
  const name = new URL(ownerUrl).pathname.slice(1);
  await queryRows(
    ownerUrl,
    `CREATE ROLE ${name} LOGIN PASSWORD 'secret'; CREATE SCHEMA AUTHORIZATION ${name};
     REVOKE CREATE ON SCHEMA public FROM PUBLIC`,
  );
  return { ownerUrl, url: Object.assign(new URL(ownerUrl), { username: name, password: 'secret' }).href };
}

async function schemasWithTables(url: string) {
  const sql = `SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname !~ '^pg_|^information' ORDER BY 1`;
  return (await queryRows(url, sql)).map(({ schemaname }) => schemaname);
}

test('a role with a schema of its own name is told what it lacks, and works once it has that', async () => {
  const { ownerUrl, url } = await ordinaryRole();
  const refusal = await serve(url).then(String, (error: Error) => error.message);
  expect(refusal).toMatch(/^The role in DATABASE_URL may not create .*: GRANT .*;$/);
  expect(await schemasWithTables(ownerUrl)).toEqual([]);

  await queryRows(ownerUrl, refusal.split('run: ')[1]!);
  await expectRightTimes(url, ownerUrl);
  expect(await schemasWithTables(ownerUrl)).toEqual(['graphile_worker', 'public']);
});

test('another schema in the URL is refused before anything is written', async () => {
  const url = await createTestDatabase({ migrated: false });
  await expect(serve(withQuery(url, 'schema', 'maps'))).rejects.toThrow(/asks for the schema "maps"/);
  expect(await schemasWithTables(url)).toEqual([]);
  await serve(withQuery(url, 'schema', 'public'));
});

test('a URL whose schema release 0.1.0 took no notice of still leads to its data', async () => {
  const api = await serve(withQuery(await createTestDatabase(), 'schema', 'maps'));
  expect((await api.team()).mapId).toBeTruthy();
});

test('PostgreSQL 14 is the oldest that is taken', () => {
  const facts = {
    encoding: 'UTF8',
    role: 'maps',
    database: 'maps',
    isMigrated: true,
    mayCreateTables: true,
    mayCreateQueue: true,
  };
  expect(unfitness({ ...facts, version: 13 })).toMatch(/on PostgreSQL 13, and Cyclemap needs 14 or newer/);
  expect(unfitness({ ...facts, version: 14 })).toBeUndefined();
});
