import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { withConnection } from '../../server/ground/database/connection.ts';

/** The URL of a new database, migrated unless asked otherwise. It goes when the test run ends. */
export async function createTestDatabase({ migrated = true } = {}): Promise<string> {
  const serverUrl = inject('postgresUrl');
  const name = `${inject('postgresTemplate')}_${randomBytes(6).toString('hex')}`;
  const template = migrated ? inject('postgresTemplate') : 'template0';
  await withConnection(serverUrl, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

/** Gives a database's later connections these defaults, as far as the server's version has them. */
export function setDefaults(url: string, settings: Record<string, string>) {
  return withConnection(url, async (client) => {
    const { rows } = await client.query(
      `SELECT format('ALTER DATABASE %I SET %I = %L', current_database(), key, value) AS sql
       FROM json_each_text($1) WHERE current_setting(key, true) IS NOT NULL`,
      [JSON.stringify(settings)],
    );
    for (const { sql } of rows) await client.query(sql);
  });
}

export async function queryRows<Row = Record<string, unknown>>(
  url: string,
  sql: string,
  values: unknown[] = [],
) {
  return withConnection(url, async (client) => (await client.query(sql, values)).rows as Row[]);
}
