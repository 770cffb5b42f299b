import { afterEach, beforeAll, expect, test } from 'vitest';
import { createTestDatabase, queryRows } from '../support/database.ts';
import { HARD_LIST, HARD_OPTIONS } from '../support/hard-problem.ts';
import { Processes, type CyclemapProcess } from '../support/processes.ts';
import {
  addUser,
  cancelSolve,
  followRun,
  mapToSolve,
  readRun,
  startSolve,
} from '../support/remote-planning.ts';
import { RemoteUser } from '../support/remote-user.ts';
import { API_ONLY, useMachine } from './support/set-up.ts';

const { processes } = useMachine();
const workers = new Processes();
let env: { DATABASE_URL: string; CYCLEMAP_SOLVE_SLOTS: string };
let admin: RemoteUser;

beforeAll(async () => {
  env = { DATABASE_URL: await createTestDatabase(), CYCLEMAP_SOLVE_SLOTS: '2' };
  admin = await RemoteUser.setUp(await processes.serve(API_ONLY, env));
});

afterEach(() => workers.stopAll());

async function startHardSolve(user: RemoteUser, timeLimitSeconds: number) {
  return startSolve(user, await mapToSolve(admin, HARD_LIST, HARD_OPTIONS), { timeLimitSeconds });
}

function untilSolving(worker: CyclemapProcess, runId: string) {
  return expect.poll(() => worker.logged('solve started').map((entry) => entry.runId)).toContain(runId);
}

/** Spares a test the wait for a lease to run out. The first test takes that wait in full. */
function ageHeartbeats() {
  return queryRows(env.DATABASE_URL, `UPDATE "SolveRun" SET "heartbeatAt" = now() - interval '1 hour'`);
}

async function countResults(runId: string) {
  const versions = await queryRows(env.DATABASE_URL, 'SELECT 1 FROM "MapVersion" WHERE "runId" = $1', [
    runId,
  ]);
  const sql = `SELECT 1 FROM "AuditEntry" WHERE action = 'solve.finished' AND "subjectId" = $1`;
  return { versions: versions.length, endings: (await queryRows(env.DATABASE_URL, sql, [runId])).length };
}

test('the run of a killed worker is taken up within 30 s, and gives one result', async () => {
  const both = await Promise.all([workers.worker(env), workers.worker(env)]);
  const runId = await startHardSolve(admin, 4);
  const { last } = followRun(admin, runId);
  const solver = await Promise.any(both.map((worker) => worker.awaitLog('solve started').then(() => worker)));
  await solver.stop('SIGKILL');
  const killedAt = Date.now();

  const run = await last;
  expect(run).toMatchObject({ status: 'SOLVED', attempts: 2 });
  expect(Date.parse(run.startedAt) - killedAt).toBeLessThan(30_000);
  expect(await countResults(runId)).toEqual({ versions: 1, endings: 1 });
  await expect.poll(() => queryRows(env.DATABASE_URL, 'SELECT key FROM graphile_worker.jobs')).toEqual([]);
});

test('a worker that wakes after its run went to another adds no second result', async () => {
  const sleeper = await workers.worker(env);
  const runId = await startHardSolve(admin, 4);
  await untilSolving(sleeper, runId);
  sleeper.signal('SIGSTOP');
  await ageHeartbeats();
  await untilSolving(await workers.worker(env), runId);
  sleeper.signal('SIGCONT');

  expect(await followRun(admin, runId).last).toMatchObject({ status: 'SOLVED', attempts: 2 });
  await workers.stopAll();
  expect(await countResults(runId)).toEqual({ versions: 1, endings: 1 });
});

test('a run that keeps killing its worker fails with a reason, and spares the run beside it', async () => {
  const neighbour = await addUser(admin, 'neighbour');
  const runs = [await startHardSolve(admin, 600), await startHardSolve(neighbour, 600)];
  const crash = async (solves: number) => {
    const worker = await workers.worker(env);
    await expect.poll(() => worker.logged('solve started')).toHaveLength(solves);
    await worker.stop('SIGKILL');
    await ageHeartbeats();
    return worker.logged('solve started')[0]!.runId!;
  };
  await crash(2);
  await crash(2);
  // On their last attempts the two take turns, and whichever goes first plays the killer.
  const killer = await crash(1);
  const bystander = runs.find((runId) => runId !== killer)!;
  const survivor = await workers.worker(env);

  expect(await followRun(admin, killer).last).toMatchObject({
    status: 'FAILED',
    failureReason: expect.stringContaining('each of 3 attempts'),
  });
  await untilSolving(survivor, bystander);
  await cancelSolve(admin, bystander);
});

test('a worker that is told to stop hands a long solve back, and the attempt does not count', async () => {
  const worker = await workers.worker(env);
  const runId = await startHardSolve(admin, 600);
  await untilSolving(worker, runId);
  expect(await worker.stop()).toBe(0);
  expect(await readRun(admin, runId)).toMatchObject({ status: 'QUEUED', attempts: 0 });
  await cancelSolve(admin, runId);
});
