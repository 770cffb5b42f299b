import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { joinEmbeddedDatabase } from '../../server/ground/database/embedded/embedded-database.ts';
import { queryRows } from '../support/database.ts';
import { HARD_LIST, HARD_OPTIONS } from '../support/hard-problem.ts';
import type { CyclemapProcess } from '../support/processes.ts';
import {
  createCustomer,
  createMission,
  createRequest,
  followRun,
  mapToSolve,
  SMALL_LIST,
  solveMap,
  startSolve,
} from '../support/remote-planning.ts';
import { RemoteUser } from '../support/remote-user.ts';
import { expectOneLine, healthOf, postgresPid, useMachine } from './support/set-up.ts';

// One installation with the embedded database lives through all of these, in order.
const { processes, newFolder } = useMachine();
let env: { CYCLEMAP_DATA_DIR: string };
let server: CyclemapProcess & { url: string };
let admin: RemoteUser;

beforeAll(async () => {
  env = { CYCLEMAP_DATA_DIR: `${await newFolder()}/data` };
  server = await processes.serve(['--no-pages'], env);
  admin = await RemoteUser.setUp(server);
});

test('a second start on the data folder gives one line, and leaves the first alone', async () => {
  expectOneLine(
    await processes.run(['serve'], env),
    new RegExp(`already in use by another Cyclemap \\(process ${server.pid}\\)`),
  );
  expect(await healthOf(server.url)).toBe(200);
});

test('a taken port gives one line', async () => {
  const { port } = new URL(server.url);
  expectOneLine(
    await processes.run(['serve'], { ...env, PORT: port }),
    new RegExp(`Port ${port} .* already in use`),
  );
});

test('after a kill during writes, every acknowledged change is there and none is half made', async () => {
  const customerId = await createCustomer(admin, 'Loads');
  const { missionId } = await createMission(admin, 'Interrupted', [customerId]);
  const acknowledged: string[] = [];
  const writeUntilKilled = async () => {
    for (;;) {
      acknowledged.push((await createRequest(admin, missionId, customerId, SMALL_LIST)).id);
      if (acknowledged.length === 30) server.signal('SIGKILL');
    }
  };
  await Promise.allSettled(Array.from({ length: 8 }, writeUntilKilled));
  expect(acknowledged.length).toBeGreaterThanOrEqual(30);
  await server.exitCode;

  const orphan = await postgresPid(env.CYCLEMAP_DATA_DIR);
  server = await processes.serve(['--no-pages'], env);
  admin = admin.at(server.url);
  expect(await postgresPid(env.CYCLEMAP_DATA_DIR), 'the database that was left running is adopted').toBe(
    orphan,
  );

  const stored = await queryRows<{ id: string; lines: number; entries: number }>(
    (await joinEmbeddedDatabase(env.CYCLEMAP_DATA_DIR)).url,
    `SELECT request.id, json_array_length(copy.lines) AS lines,
       (SELECT count(*)::int FROM "AuditEntry" WHERE "subjectId" = request.id) AS entries
     FROM "ParameterRequest" request LEFT JOIN "WorkingCopy" copy ON copy."requestId" = request.id`,
  );
  expect(stored.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged));
  expect(stored.filter(({ lines, entries }) => lines !== SMALL_LIST.length || entries !== 1)).toEqual([]);
});

test('when PostgreSQL goes down and comes back, the API, the queue and a subscription recover', async () => {
  const runId = await startSolve(admin, await mapToSolve(admin, HARD_LIST, HARD_OPTIONS), {
    timeLimitSeconds: 3,
  });
  const { seen, last } = followRun(admin, runId, Infinity);
  await expect.poll(() => seen.at(-1)?.status).toBe('RUNNING');

  // PostgreSQL's immediate shutdown, which is a crash. The solve ends while it is down.
  process.kill((await postgresPid(env.CYCLEMAP_DATA_DIR))!, 'SIGQUIT');
  await expect.poll(() => healthOf(server.url)).toBe(503);
  await expect(admin.ask('{ viewer { id } }')).rejects.toThrow(/^The server could not complete this request/);
  await expect.poll(() => healthOf(server.url)).toBe(200);

  expect(await last).toMatchObject({ status: 'SOLVED', attempts: 1, version: { number: 1 } });
  expect(await solveMap(admin, await mapToSolve(admin))).toMatchObject({ status: 'SOLVED' });
});

test('SIGTERM lets a request in progress finish, then stops the embedded database', async () => {
  const headers = { 'content-type': 'application/json', cookie: admin.cookie, expect: '100-continue' };
  const slow = request(`${server.url}/graphql`, { method: 'POST', headers });
  await once(slow, 'continue');
  server.signal('SIGTERM');
  await server.awaitLog('stopping');
  const [response] = await once(slow.end(JSON.stringify({ query: '{ viewer { name } }' })), 'response');

  expect(JSON.parse(await text(response))).toEqual({ data: { viewer: { name: 'Site admin' } } });
  expect(await server.exitCode).toBe(0);
  expect(await postgresPid(env.CYCLEMAP_DATA_DIR)).toBeUndefined();
});

test('through all of that, the log was JSON lines alone', () => {
  for (const line of server.stderr.trim().split('\n')) expect(JSON.parse(line)).toHaveProperty('level');
});
