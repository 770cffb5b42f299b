import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { InputError } from '../../../shared/model/input-error.ts';
import { withConnection } from '../database/connection.ts';
import { lockMigrations, takeSoleUse } from '../database/locks.ts';
import {
  appliedMigrations,
  applyMigration,
  pendingMigrations,
  readMigrations,
  type MigrationStamp,
} from '../database/migrations.ts';
import { UNHURRIED } from '../database/session.ts';
import { errorLine } from '../runtime/errors.ts';
import { BackupReader } from './backup-reader.ts';
import type { BackupSource } from './backup-source.ts';
import { copyTarget, listTables, withoutRules } from './catalog.ts';
import type { BackupHeader } from './format.ts';

/** A server fills these by merely starting. A database with nothing else is still empty. */
const FILLED_AT_START = ['ServerSecret', 'AccountLink', 'Site', 'SignInAttempts'];

/** Reads the whole file, so that a bad one is refused before any database is touched. */
export async function checkBackup(source: BackupSource): Promise<BackupHeader> {
  const reader = new BackupReader(source);
  const header = await reader.header();
  pendingMigrations(await readMigrations(), header.migrations, reader.name);
  for (const _table of header.tables) for await (const _row of reader.rows());
  await reader.finish();
  return header;
}

async function requireEmpty(
  client: pg.Client,
  applied: MigrationStamp[],
  saved: MigrationStamp[],
): Promise<void> {
  const isAhead = applied.some(({ name }) => !saved.some((stamp) => stamp.name === name));
  for (const { name } of await listTables(client)) {
    const canStay =
      applied.length > 0 &&
      !isAhead &&
      (FILLED_AT_START.includes(name) ||
        !(await client.query(`SELECT 1 FROM ${pg.escapeIdentifier(name)} LIMIT 1`)).rowCount);
    if (!canStay) {
      throw new InputError(
        `The database is not empty (see its table ${name}). Restore into a new database or data folder.`,
      );
    }
  }
  if (!(await takeSoleUse(client)))
    throw new InputError('A Cyclemap server or worker is using the database. Stop it first.');
}

async function loadRows(
  client: pg.Client,
  reader: BackupReader,
  { tables, sequences }: BackupHeader,
): Promise<void> {
  await withoutRules(client, tables, async () => {
    for (const table of tables) {
      await client.query(`TRUNCATE ${pg.escapeIdentifier(table.name)}`);
      await pipeline(reader.rows(), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
    }
  });
  for (const { name, value } of sequences) {
    await client.query('SELECT setval(to_regclass(quote_ident($1)), $2)', [name, value]);
  }
  await reader.finish();
}

async function restoreInTransaction(client: pg.Client, source: BackupSource): Promise<void> {
  const reader = new BackupReader(source);
  const header = await reader.header();
  const known = await readMigrations();
  const later = pendingMigrations(known, header.migrations, reader.name);
  await lockMigrations(client);
  const applied = await appliedMigrations(client);
  await requireEmpty(client, applied, header.migrations);
  const earlier = pendingMigrations(known, applied, 'The database').filter(
    (migration) => !later.includes(migration),
  );
  await client.query('BEGIN');
  for (const migration of earlier) await applyMigration(client, migration);
  await loadRows(client, reader, header);
  for (const migration of later) await applyMigration(client, migration);
  await client.query('ANALYZE');
  await client.query('COMMIT');
}

/** Loads a backup into an empty database and brings it up to this release, all or nothing. */
export async function restoreBackup(url: string, source: BackupSource): Promise<void> {
  try {
    await withConnection(url, (client) => restoreInTransaction(client, source), UNHURRIED);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new Error(`The restore failed and was undone: ${errorLine(error)}`);
  }
}
