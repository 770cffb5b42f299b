import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  startEmbeddedDatabase,
  type DatabaseServer,
} from '../../server/ground/database/embedded/embedded-database.ts';

/** An empty PostgreSQL server of its own, whose files go when it is released. */
export async function startScratchDatabase(): Promise<DatabaseServer> {
  const folder = await mkdtemp(path.join(tmpdir(), 'cyclemap-scratch-'));
  const server = await startEmbeddedDatabase(folder);
  const release = async () => {
    await server.release();
    await rm(folder, { recursive: true });
  };
  return { url: server.url, release };
}
