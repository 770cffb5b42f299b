import { createHash } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { InputError } from '../../../shared/model/input-error.ts';
import { withConnection } from '../database/connection.ts';
import { appliedMigrations, pendingMigrations, readMigrations } from '../database/migrations.ts';
import { UNHURRIED } from '../database/session.ts';
import { copyTarget, listSequences, listTables } from './catalog.ts';
import { BACKUP_FORMAT, BACKUP_FORMAT_VERSION, END_OF_TABLE, type BackupHeader } from './format.ts';

async function describeDatabase(client: pg.Client): Promise<BackupHeader> {
  const known = await readMigrations();
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0) throw new InputError('The database holds no Cyclemap data to back up.');
  pendingMigrations(known, migrations, 'The database');
  // A table that no migration names is someone else's, and a restore could not make it.
  const isOurs = ({ name }: { name: string }): boolean => known.some(({ sql }) => sql.includes(`"${name}"`));
  return {
    format: BACKUP_FORMAT,
    formatVersion: BACKUP_FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    migrations,
    tables: (await listTables(client)).filter(isOurs),
    sequences: await listSequences(client),
  };
}

async function* content(client: pg.Client, header: BackupHeader): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify(header)}\n`;
  for (const table of header.tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
    yield `${END_OF_TABLE}\n`;
  }
}

async function* withChecksum(chunks: AsyncIterable<string | Buffer>): AsyncGenerator<string | Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  yield `${hash.digest('hex')}\n`;
}

/** Streams one snapshot of the database to `save`, however much is written to it meanwhile. */
export function writeBackup(url: string, save: (bytes: Readable) => Promise<void>): Promise<void> {
  const write = async (client: pg.Client): Promise<void> => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const header = await describeDatabase(client);
    // An error destroys the gzip stream, and so reaches `save`.
    await save(pipeline(withChecksum(content(client, header)), createGzip(), () => {}));
  };
  return withConnection(url, write, UNHURRIED);
}
