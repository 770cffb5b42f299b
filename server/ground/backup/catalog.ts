import pg from 'pg';
import type { BackupHeader, Table } from './format.ts';

const OWN_SCHEMA = '(SELECT oid FROM pg_namespace WHERE nspname = current_schema())';

/** Every table but the migration history. The queue has a schema of its own, and nothing worth saving. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = ${OWN_SCHEMA} AND relkind = 'r' AND relname <> '_prisma_migrations'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`);
  return rows;
}

export async function listSequences(client: pg.Client): Promise<BackupHeader['sequences']> {
  const { rows } = await client.query<BackupHeader['sequences'][number]>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY sequencename`);
  return rows;
}

/** A table and its columns, as COPY names them. */
export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

/**
 * Rows refer to each other in cycles, and triggers guard their history, so both are set aside while `load` runs.
 * Putting the foreign keys back checks every row. Unlike `session_replication_role`, this needs no superuser.
 */
export async function withoutRules(
  client: pg.Client,
  tables: Table[],
  load: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await client.query<{ remove: string; restore: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
           format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS restore
    FROM pg_constraint WHERE contype = 'f' AND connamespace = ${OWN_SCHEMA}`);
  const triggers = (action: string): string[] =>
    tables.map(({ name }) => `ALTER TABLE ${pg.escapeIdentifier(name)} ${action} TRIGGER USER`);
  await client.query([...keys.map(({ remove }) => remove), ...triggers('DISABLE')].join(';'));
  await load();
  await client.query([...keys.map(({ restore }) => restore), ...triggers('ENABLE')].join(';'));
}
