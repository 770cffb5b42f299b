import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { Logger, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import { InputError } from '../../../shared/model/input-error.ts';
import { errorLine } from '../runtime/errors.ts';
import { PACKAGE_ROOT } from '../runtime/package-root.ts';
import { createPool, withConnection } from './connection.ts';
import { lockMigrations } from './locks.ts';
import { applySettings, UNHURRIED } from './session.ts';

export const MIGRATIONS_FOLDER: string = path.join(PACKAGE_ROOT, 'prisma', 'migrations');

export interface MigrationStamp {
  name: string;
  checksum: string;
}

export interface Migration extends MigrationStamp {
  sql: string;
}

/** Prisma's layout, so that its commands accept a database that we migrated. */
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** This release's migrations, oldest first. */
export async function readMigrations(): Promise<Migration[]> {
  const entries = await readdir(MIGRATIONS_FOLDER, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => {
      const text = await readFile(path.join(MIGRATIONS_FOLDER, name, 'migration.sql'), 'utf8');
      // Git may check the file out with Windows line ends, which must not change its checksum.
      const sql = text.replaceAll('\r\n', '\n');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    }),
  );
}

/** Oldest first; none in a database that Cyclemap has never used. */
export async function appliedMigrations(client: pg.Client): Promise<MigrationStamp[]> {
  const history = await client.query("SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (history.rowCount === 0) return [];
  const { rows } = await client.query<MigrationStamp>(`
    SELECT migration_name AS name, checksum FROM _prisma_migrations
    WHERE finished_at IS NOT NULL ORDER BY migration_name`);
  return rows;
}

/** The migrations that are still to come. `subject` names the database or backup in a refusal. */
export function pendingMigrations(
  known: Migration[],
  applied: MigrationStamp[],
  subject: string,
): Migration[] {
  for (const { name, checksum } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) {
      throw new InputError(
        `${subject} comes from a newer release of Cyclemap (it has the migration ${name}). Upgrade Cyclemap to open it.`,
      );
    }
    if (ours.checksum !== checksum) {
      throw new InputError(
        `${subject} was made by another form of the migration ${name} than this release has.`,
      );
    }
  }
  return known.filter(({ name }) => !applied.some((stamp) => stamp.name === name));
}

/** Runs inside the caller's transaction. */
export async function applyMigration(client: pg.Client, { name, checksum, sql }: Migration): Promise<void> {
  try {
    await client.query(CREATE_HISTORY);
    await client.query(sql);
  } catch (error) {
    throw new InputError(`The migration ${name} failed and was undone: ${errorLine(error)}`);
  }
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}

async function migrateQueue(url: string): Promise<void> {
  const pgPool = createPool(url, 1, { prepare: (client) => applySettings(client, UNHURRIED) });
  try {
    await runMigrations({ pgPool, logger: new Logger(() => () => {}) });
  } finally {
    await pgPool.end();
  }
}

/** Brings the database up to this release, and names the migrations that it applied. Processes take turns. */
export async function migrateDatabase(url: string): Promise<string[]> {
  const known = await readMigrations();
  const migrate = async (client: pg.Client): Promise<string[]> => {
    await lockMigrations(client);
    const pending = pendingMigrations(known, await appliedMigrations(client), 'The database');
    for (const migration of pending) {
      await client.query('BEGIN');
      await applyMigration(client, migration);
      await client.query('COMMIT');
    }
    await migrateQueue(url);
    return pending.map(({ name }) => name);
  };
  return withConnection(url, migrate, UNHURRIED);
}
