import { expect, test } from 'vitest';
import { withConnection } from '../../server/ground/database/connection.ts';
import { applyMigration, migrateDatabase, readMigrations } from '../../server/ground/database/migrations.ts';
import { createTestDatabase, queryRows } from '../support/database.ts';

test('of five that migrate at once, one does the work', async () => {
  const url = await createTestDatabase({ migrated: false });
  const applied = await Promise.all(Array.from({ length: 5 }, () => migrateDatabase(url)));
  const names = (await readMigrations()).map(({ name }) => name);
  expect(applied.flat()).toEqual(names);
  expect(await queryRows(url, 'SELECT 1 FROM _prisma_migrations')).toHaveLength(names.length);
});

test('refuses a database whose migration was not the one of this release', async () => {
  const url = await createTestDatabase();
  await queryRows(url, "UPDATE _prisma_migrations SET checksum = 'other'");
  await expect(migrateDatabase(url)).rejects.toThrow(/another form of the migration/);
});

test('a migration that fails names itself and leaves nothing', async () => {
  const url = await createTestDatabase();
  const migration = { name: 'broken', checksum: '', sql: 'CREATE TABLE half (id int); SELECT 1 / 0' };
  const failing = withConnection(url, async (client) => {
    await client.query('BEGIN');
    await applyMigration(client, migration);
  });
  await expect(failing).rejects.toThrow('The migration broken failed and was undone: division by zero');
  expect(await queryRows(url, "SELECT to_regclass('half') AS half")).toEqual([{ half: null }]);
});
