import { expect, onTestFinished, test } from 'vitest';
import { connectDatabase } from '../../../../server/ground/database/client.ts';
import { createPool } from '../../../../server/ground/database/connection.ts';
import { addJob } from '../../../../server/ground/queue/add-job.ts';
import { clearDeadJobs } from '../../../../server/ground/queue/dead-jobs.ts';
import { runQueue } from '../../../../server/ground/queue/run-queue.ts';
import { createLog } from '../../../../server/ground/runtime/log.ts';
import { createTestDatabase, queryRows } from '../../../support/database.ts';

test("a dead worker's jobs are freed or deleted, and a living worker's are left alone", async () => {
  const url = await createTestDatabase();
  const [database, connections] = [connectDatabase(url), createPool(url, 1)];
  const payloads: unknown[] = [];
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const slow = (payload: unknown) => (payloads.push(payload), finished);
  const queue = runQueue(url, { slow }, { concurrency: 1, log: createLog('silent') });
  onTestFinished(async () => {
    finish();
    await Promise.all([queue.stop(), database.$disconnect(), connections.end()]);
  });

  await addJob(database, 'slow', { key: 'living', payload: { to: 'someone' }, maxAttempts: 1 });
  await addJob(database, 'other', { key: 'dead, last attempt', maxAttempts: 1 });
  await addJob(database, 'other', { key: 'dead, attempts left', maxAttempts: 2 });
  await addJob(database, 'other', { key: 'waiting', maxAttempts: 1 });
  await queryRows(
    url,
    `UPDATE graphile_worker._private_jobs SET attempts = 1, locked_at = now(), locked_by = 'gone' WHERE key ~ 'dead'`,
  );
  await expect.poll(() => payloads).toEqual([{ to: 'someone' }]);

  await clearDeadJobs(connections, 'a third worker');
  expect(
    await queryRows(
      url,
      'SELECT key, locked_at IS NOT NULL AS locked FROM graphile_worker.jobs ORDER BY key',
    ),
  ).toEqual([
    { key: 'dead, attempts left', locked: false },
    { key: 'living', locked: true },
    { key: 'waiting', locked: false },
  ]);
});
