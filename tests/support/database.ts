import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { withConnection } from '../../server/ground/database/connection.ts';

/** The URL of a new database, migrated unless asked otherwise. It goes when the test run ends. */
export async function createTestDatabase({ migrated = true } = {}): Promise<string> {
  const serverUrl = inject('postgresUrl');
  const name = `test_${randomBytes(6).toString('hex')}`;
  const template = migrated ? 'template1' : 'template0';
  await withConnection(serverUrl, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return new URL(`/${name}`, serverUrl).href;
}

export async function queryRows<Row = Record<string, unknown>>(
  url: string,
  sql: string,
  values: unknown[] = [],
) {
  return withConnection(url, async (client) => (await client.query(sql, values)).rows as Row[]);
}
