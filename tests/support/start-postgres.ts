// Vitest's global set-up: a PostgreSQL server whose template1 is migrated, so that a test's database is a quick copy.
import type { TestProject } from 'vitest/node';
import { withConnection } from '../../server/ground/database/connection.ts';
import { migrateDatabase } from '../../server/ground/database/migrations.ts';
import { startScratchDatabase } from './scratch-database.ts';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

export default async function startPostgres(project: TestProject) {
  const server = await startScratchDatabase();
  try {
    await withConnection(server.url, async (client) => {
      // Tests kill processes, never the machine, so nothing needs to reach the disk.
      await client.query('ALTER SYSTEM SET fsync = off');
      await client.query('SELECT pg_reload_conf()');
    });
    await migrateDatabase(new URL('/template1', server.url).href);
  } catch (error) {
    await server.release();
    throw error;
  }
  project.provide('postgresUrl', server.url);
  return server.release;
}
