import { beforeAll, expect, test } from 'vitest';
import { LIMITS } from '../../server/ground/runtime/limits.ts';
import { createTestDatabase } from '../support/database.ts';
import { HARD_LIST, HARD_OPTIONS } from '../support/hard-problem.ts';
import type { CyclemapProcess } from '../support/processes.ts';
import {
  addUser,
  cancelSolve,
  followRun,
  mapToSolve,
  readRun,
  solveMap,
  startSolve,
} from '../support/remote-planning.ts';
import { RemoteUser } from '../support/remote-user.ts';
import { API_ONLY, useMachine } from './support/set-up.ts';

const { processes } = useMachine();
let everyProcess: CyclemapProcess[];
let worker: CyclemapProcess;
let admin: RemoteUser;
let secondUrl: string;

beforeAll(async () => {
  const env = { DATABASE_URL: await createTestDatabase({ migrated: false }), CYCLEMAP_SOLVE_SLOTS: '2' };
  const started = await Promise.all([
    processes.serve(API_ONLY, env),
    processes.serve(API_ONLY, env),
    processes.worker(env),
  ]);
  [everyProcess, worker, secondUrl] = [started, started[2], started[1].url];
  admin = await RemoteUser.setUp(started[0]);
});

test('three processes that start at once on an empty database migrate it once', () => {
  expect(everyProcess.flatMap((each) => each.logged('migrated the database'))).toHaveLength(1);
});

test('a subscriber on one server hears the progress and end of a solve started on a second and run by a third', async () => {
  const mapId = await mapToSolve(admin, HARD_LIST, HARD_OPTIONS);
  worker.signal('SIGSTOP');
  const runId = await startSolve(admin, mapId, { timeLimitSeconds: 4 });
  const { seen, last } = followRun(admin.at(secondUrl), runId);
  await expect.poll(() => seen[0]?.status).toBe('QUEUED');
  worker.signal('SIGCONT');

  expect(await last).toMatchObject({ status: 'SOLVED', version: { number: 1 } });
  expect(seen.some(({ status, progress }) => status === 'RUNNING' && progress?.lowerBound > 0)).toBe(true);
  expect(everyProcess.map((each) => each.logged('solve started').length)).toEqual([0, 0, 1]);
});

test("one user's full queue of long solves does not starve another, and cancelling ends them", async () => {
  const [hardMap, easyMap] = [await mapToSolve(admin, HARD_LIST, HARD_OPTIONS), await mapToSolve(admin)];
  const other = await addUser(admin, 'engineer');
  const long = [];
  for (let count = 0; count < LIMITS.queuedSolvesPerUser; count++) {
    long.push(await startSolve(admin, hardMap, { timeLimitSeconds: 600 }));
  }
  await expect(startSolve(admin.at(secondUrl), hardMap)).rejects.toThrow('already have 20 solves');

  expect(await solveMap(other, easyMap)).toMatchObject({ status: 'SOLVED' });
  expect((await readRun(admin, long[0]!)).status).toBe('RUNNING');

  for (const runId of long.toReversed()) await cancelSolve(admin.at(secondUrl), runId);
  await expect.poll(() => worker.logged('solve dropped').map(({ runId }) => runId)).toEqual([long[0]]);
  expect(await readRun(admin, long[0]!)).toMatchObject({ status: 'CANCELLED', version: null });
});

test('signing out on one server closes the subscriptions on another', async () => {
  const leaver = await addUser(admin, 'leaver');
  const socket = leaver.at(secondUrl).socket();
  const changes = socket.iterate({ query: 'subscription { changes { missionId } }' });
  await changes.next();
  const drained = (async () => {
    for await (const _change of changes);
  })();
  const closed = expect(drained).rejects.toMatchObject({ code: 4403 });
  await fetch(`${admin.url}/auth/sign-out`, { method: 'POST', headers: { cookie: leaver.cookie } });
  await closed;
});
