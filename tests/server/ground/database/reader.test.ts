import { expect, onTestFinished, test } from 'vitest';
import { connectDatabase, readerOn } from '../../../../server/ground/database/client.ts';
import { createTestDatabase } from '../../../support/database.ts';

async function connect() {
  const database = connectDatabase(await createTestDatabase());
  onTestFinished(() => database.$disconnect());
  return database;
}

test("one operation's reads share a connection, and never wait behind another's", async () => {
  const database = await connect();
  const [one, other] = [readerOn(database), readerOn(database)];
  let held: Promise<unknown[]>;
  await database.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(1)`;
    held = Promise.all([
      one.$queryRaw`SELECT pg_backend_pid() AS pid FROM pg_advisory_xact_lock(1)`,
      one.$queryRaw`SELECT pg_backend_pid() AS pid`,
    ]);
    expect(await other.$queryRaw`SELECT ${"it's $1"}::text AS said`).toEqual([{ said: "it's $1" }]);
  });
  const [first, second] = await held!;
  expect(second).toEqual(first);
});

test('a read that fails takes none of its companions with it', async () => {
  const reader = readerOn(await connect());
  const answers = await Promise.allSettled(
    [1, 0, 2].map((by) => reader.$queryRaw`SELECT 6 / ${by}::int AS n`),
  );
  expect(answers).toMatchObject([
    { value: [{ n: 6 }] },
    { reason: { code: '22012' } },
    { value: [{ n: 3 }] },
  ]);
});

test('a lost connection fails the reads on it, and the next ones get a new one', async () => {
  const reader = readerOn(await connect());
  // More often than the pool has connections.
  for (let round = 0; round < 20; round++) {
    const answers = await Promise.allSettled([
      reader.$queryRaw`SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(5)::text`,
      reader.$queryRaw`SELECT 1`,
    ]);
    expect(answers.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  }
  expect(await reader.$queryRaw`SELECT 1 AS n`).toEqual([{ n: 1 }]);
});

test("a transaction's reader sees what it has not committed", async () => {
  const database = await connect();
  await database.$transaction(async (tx) => {
    await tx.serverSecret.create({ data: { name: 'new', value: 'x' } });
    expect(await readerOn(tx).$queryRaw`SELECT "name" FROM "ServerSecret"`).toEqual([{ name: 'new' }]);
    expect(await readerOn(database).$queryRaw`SELECT "name" FROM "ServerSecret"`).toEqual([]);
  });
});
