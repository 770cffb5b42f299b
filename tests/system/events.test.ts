import { afterAll, beforeAll, expect, test } from 'vitest';
import { connectDatabase, type Database } from '../../server/ground/database/client.ts';
import { EventBus } from '../../server/ground/events/event-bus.ts';
import { publish } from '../../server/ground/events/publish.ts';
import { createLog } from '../../server/ground/runtime/log.ts';
import { createTestDatabase } from '../support/database.ts';

let database: Database;
let events: EventBus;

beforeAll(async () => {
  const url = await createTestDatabase();
  database = connectDatabase(url);
  events = await EventBus.open(url, createLog('silent'));
});

afterAll(() => Promise.all([events.close(), database.$disconnect()]));

async function subscribed(topic: string) {
  const stream = events.subscribe(topic);
  expect((await stream.next()).value).toEqual({ kind: 'resync' });
  return stream;
}

/** Notifications keep their order, so when this one has come, all before it have. */
async function flush() {
  const marker = await subscribed('marker');
  await publish(database, 'marker');
  await marker.next();
  await marker.return!();
}

test('delivers what is committed to its topic, and nothing that is rolled back', async () => {
  const stream = await subscribed('mine');
  const undone = database.$transaction(async (transaction) => {
    await publish(transaction, 'mine', 'undone');
    throw new Error('undo');
  });
  await expect(undone).rejects.toThrow('undo');
  await publish(database, 'theirs', 'elsewhere');
  await publish(database, 'mine', 'two\nlines');
  expect((await stream.next()).value).toEqual({ kind: 'message', topic: 'mine', payload: 'two\nlines' });
});

test('a slow reader gets equal events once', async () => {
  const stream = await subscribed('slow');
  for (const payload of ['a', 'a', 'a', 'b']) await publish(database, 'slow', payload);
  await flush();
  expect([(await stream.next()).value.payload, (await stream.next()).value.payload]).toEqual(['a', 'b']);
});

test('a reader that is far behind gets a resync in place of its backlog', async () => {
  const stream = await subscribed('flood');
  await database.$transaction(async (transaction) => {
    for (let index = 0; index <= 1000; index++) await publish(transaction, 'flood', String(index));
  });
  await flush();
  expect((await stream.next()).value).toEqual({ kind: 'resync' });
});

test('a stream that is waiting can be closed', async () => {
  const stream = await subscribed('quiet');
  const waiting = stream.next();
  await stream.return!();
  expect((await waiting).done).toBe(true);
});

test('a lost connection is opened again, and readers are told to resync', async () => {
  const stream = await subscribed('lost');
  await database.$executeRaw`
    SELECT pg_terminate_backend(pid) FROM pg_locks
    WHERE locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  expect((await stream.next()).value).toEqual({ kind: 'resync' });
  await publish(database, 'lost', 'after');
  expect((await stream.next()).value.payload).toBe('after');
});
