import { expect, test } from 'vitest';
import { createTestDatabase } from '../support/database.ts';
import { HARD_LIST, HARD_OPTIONS } from '../support/hard-problem.ts';
import { followRun, mapToSolve, startSolve } from '../support/remote-planning.ts';
import { RemoteUser } from '../support/remote-user.ts';
import { freezingProxy } from './support/freezing-proxy.ts';
import { healthOf, useMachine } from './support/set-up.ts';

const { processes } = useMachine();

// The times are promises to operators, kept by timers, so a busy machine barely moves them.
async function expectWithin<T>(seconds: number, work: Promise<T>, result: T) {
  const start = performance.now();
  expect(await work).toBe(result);
  expect(performance.now() - start).toBeLessThan(seconds * 1000);
}

test('a database that keeps its sockets and says nothing gives 503 within 5 s, and a stop within 15 s', async () => {
  const proxy = await freezingProxy(await createTestDatabase());
  const env = { DATABASE_URL: proxy.url };
  const [server, worker] = await Promise.all([
    processes.serve(['--no-pages'], env),
    processes.worker(env, ['--health-port', '0']),
  ]);
  const urls = [server.url, new URL(worker.logged('worker ready')[0]!.healthUrl!).origin];
  const admin = await RemoteUser.setUp(server);

  proxy.freeze();
  await Promise.all(urls.map((url) => expectWithin(5, healthOf(url), 503)));
  proxy.thaw();
  for (const url of urls) await expect.poll(() => healthOf(url)).toBe(200);

  // A solve, a subscription and a request are all in progress, and a third process is still starting.
  const runId = await startSolve(admin, await mapToSolve(admin, HARD_LIST, HARD_OPTIONS), {
    timeLimitSeconds: 2,
  });
  const { seen, last } = followRun(admin, runId);
  last.catch(() => {});
  await expect.poll(() => seen.at(-1)?.status).toBe('RUNNING');
  proxy.freeze();
  const request = admin.ask('{ viewer { id } }').catch(() => 'cut off');
  const starting = processes.run(['worker'], env);
  await healthOf(server.url);
  await Promise.all([server, worker].map((each) => expectWithin(15, each.stop(), 0)));
  expect(await request).toBe('cut off');
  expect(await starting).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/Cannot connect.*timeout/),
  });
});
