// Set by a statement, not as start-up options: a pooler drops those, and the URL's own `options` replace them.
import type pg from 'pg';
import { CONNECT_TIMEOUT_MS } from './connection-config.ts';

export type SessionSettings = Record<string, string>;

/** Prisma's queries name this schema, so raw SQL and the migrations must find the same one. */
export const SCHEMA = 'public';

/** What the code relies on, whatever the server, the database or the role has as its default. */
export const SESSION: SessionSettings = {
  // Prisma writes and reads times as UTC with no zone.
  timezone: 'UTC',
  datestyle: 'ISO, MDY',
  extra_float_digits: '3',
  standard_conforming_strings: 'on',
  search_path: SCHEMA,
  // A transaction that has won a lock must see what the lock's last holder wrote. Naming the level in each
  // transaction would cost a round trip, and would miss the queue's.
  default_transaction_isolation: 'read committed',
  // A process that is frozen, or whose machine is gone, must not hold its locks for ever.
  idle_in_transaction_session_timeout: '120s',
  tcp_keepalives_idle: '60',
  // A connection that listens or holds a lock is idle, and still needed.
  idle_session_timeout: '0',
  // Our queries are short, and compiling one costs more than running it.
  jit: 'off',
};

/** For work that takes as long as the data is large, or as a pipe's reader is slow. */
export const UNHURRIED: SessionSettings = {
  ...SESSION,
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_in_transaction_session_timeout: '0',
};

/** Leaves out a setting that the server's version does not have. */
export async function applySettings(client: pg.ClientBase, settings: SessionSettings): Promise<void> {
  const query = {
    text: `SELECT set_config(key, value, false) FROM json_each_text($1) WHERE current_setting(key, true) IS NOT NULL`,
    values: [JSON.stringify(settings)],
    query_timeout: CONNECT_TIMEOUT_MS,
  };
  await client.query(query);
}
