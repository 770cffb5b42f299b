import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runQueue } from '../../../../server/ground/queue/run-queue.ts';
import { createLog } from '../../../../server/ground/runtime/log.ts';
import { createTestDatabase, queryRows } from '../../../support/database.ts';

test('jobs that end as the queue stops are not left to run again', async () => {
  const [url, count] = [await createTestDatabase(), 6];
  await queryRows(url, `SELECT graphile_worker.add_job('wait') FROM generate_series(1, ${count})`);
  let started = 0;
  let finish = () => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const wait = () => (started++, finished);
  const queue = runQueue(url, { wait }, { concurrency: count, log: createLog('error') });
  await expect.poll(() => started).toBe(count);
  await Promise.all([queue.stop(), sleep(50).then(finish)]);
  expect(await queryRows(url, 'SELECT id FROM graphile_worker.jobs')).toEqual([]);
});
