import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { expect, test, vi } from 'vitest';
import { restoreBackup } from '../../../../server/ground/backup/restore-backup.ts';
import { writeBackup } from '../../../../server/ground/backup/write-backup.ts';
import { createTestDatabase, queryRows, setDefaults } from '../../../support/database.ts';

const SECRETS = 'SELECT count(*), sum(length(value)) FROM "ServerSecret"';
const LIMITS_IN_FORCE = `
  SELECT name FROM pg_settings WHERE setting <> '0' AND name IN
    ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')`;

test("a backup and a restore outlast the site's time limits and ours, however their pipes stall", async () => {
  const [url, target] = [await createTestDatabase(), await createTestDatabase({ migrated: false })];
  await queryRows(
    url,
    `INSERT INTO "ServerSecret" (name, value) SELECT n, repeat(md5(n::text), 10) FROM generate_series(1, 20000) n`,
  );
  const saved = await queryRows(url, SECRETS);
  const limits = {
    statement_timeout: '1s',
    transaction_timeout: '1s',
    idle_in_transaction_session_timeout: '1s',
  };
  for (const each of [url, target]) await setDefaults(each, limits);

  // Our own limit is minutes long, so the connection is asked whether it has one.
  const queries = vi.spyOn(pg.Client.prototype, 'query');
  let bytes!: Buffer;
  await writeBackup(url, async (stream) => {
    await sleep(1500);
    bytes = await buffer(stream);
    expect((await (queries.mock.contexts.at(-1) as pg.Client).query(LIMITS_IN_FORCE)).rows).toEqual([]);
  });
  async function* read() {
    yield bytes.subarray(0, bytes.length >> 1);
    await sleep(2500);
    yield bytes.subarray(bytes.length >> 1);
  }
  await restoreBackup(target, { name: 'A pipe', read });
  expect(await queryRows(target, SECRETS)).toEqual(saved);
});
