// Vitest's global set-up: a PostgreSQL server with a migrated template, so that a test's database is a quick copy.
import { randomBytes } from 'node:crypto';
import type { TestProject } from 'vitest/node';
import { withConnection } from '../../server/ground/database/connection.ts';
import { migrateDatabase } from '../../server/ground/database/migrations.ts';
import { startScratchDatabase } from './scratch-database.ts';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    /** The template's name, with which the name of every database and role of this run begins. */
    postgresTemplate: string;
  }
}

async function ownServer() {
  const server = await startScratchDatabase();
  await withConnection(server.url, async (client) => {
    // Tests kill processes, never the machine, so nothing needs to reach the disk.
    await client.query('ALTER SYSTEM SET fsync = off');
    await client.query('SELECT pg_reload_conf()');
  }).catch(async (error) => {
    await server.release();
    throw error;
  });
  return server;
}

/** Someone else's server is left as it was found. */
function outsideServer(url: string, template: string) {
  const release = () =>
    withConnection(url, async (client) => {
      const { rows } = await client.query(
        `SELECT format('DROP DATABASE %I WITH (FORCE)', datname) AS sql FROM pg_database WHERE starts_with(datname, $1)
         UNION ALL SELECT format('DROP ROLE %I', rolname) FROM pg_roles WHERE starts_with(rolname, $1) ORDER BY 1`,
        [template],
      );
      for (const { sql } of rows) await client.query(sql);
    });
  return { url, release };
}

export default async function startPostgres(project: TestProject) {
  const template = `cyclemap_test_${randomBytes(4).toString('hex')}`;
  const outsideUrl = process.env.CYCLEMAP_TEST_DATABASE_URL;
  const server = outsideUrl ? outsideServer(outsideUrl, template) : await ownServer();
  try {
    await withConnection(server.url, (client) =>
      client.query(`CREATE DATABASE ${template} TEMPLATE template0`),
    );
    await migrateDatabase(Object.assign(new URL(server.url), { pathname: template }).href);
  } catch (error) {
    await server.release();
    throw error;
  }
  project.provide('postgresUrl', server.url);
  project.provide('postgresTemplate', template);
  return server.release;
}
