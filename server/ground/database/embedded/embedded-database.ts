import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../../shared/model/input-error.ts';
import { errorLine } from '../../runtime/errors.ts';
import { repeat } from '../../runtime/repeat.ts';
import { Cluster } from './cluster.ts';
import { lockFolder } from './folder-lock.ts';
import { findPrograms } from './programs.ts';

export interface DatabaseServer {
  url: string;
  /** Stops the server only if this process is the one that runs it. */
  release(): Promise<void>;
}

const WATCH_INTERVAL_MS = 2000;
/** Long enough not to race an operator's own restart. */
const MISSES_BEFORE_RESTART = 3;

async function clusterIn(dataFolder: string): Promise<Cluster> {
  return new Cluster(path.join(dataFolder, 'postgres'), await findPrograms(dataFolder));
}

/** No service manager knows of the embedded server, so its owner starts it again if it dies. */
function keepRunning(cluster: Cluster): () => Promise<void> {
  let misses = 0;
  const check = async (): Promise<void> => {
    misses = (await cluster.isRunning()) ? 0 : misses + 1;
    // A start that fails is tried again at the next check; PostgreSQL's log has the reason.
    if (misses >= MISSES_BEFORE_RESTART) await cluster.start().catch(() => {});
  };
  return repeat(WATCH_INTERVAL_MS, check);
}

async function ownCluster(dataFolder: string): Promise<DatabaseServer> {
  await mkdir(dataFolder, { recursive: true });
  const unlock = await lockFolder(dataFolder);
  try {
    const cluster = await clusterIn(dataFolder);
    await cluster.createIfMissing();
    await cluster.requireOwnVersion();
    // PostgreSQL outlives an owner that was killed; the next one adopts it.
    if (!(await cluster.isRunning())) await cluster.start();
    const stopWatching = keepRunning(cluster);
    const release = async (): Promise<void> => {
      await stopWatching();
      await cluster.stop();
      await unlock();
    };
    return { url: await cluster.url(), release };
  } catch (error) {
    await unlock();
    throw error;
  }
}

/** Runs PostgreSQL in a data folder that no other Cyclemap is using, creating it at first use. */
export async function startEmbeddedDatabase(dataFolder: string): Promise<DatabaseServer> {
  try {
    return await ownCluster(dataFolder);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot keep a database in ${dataFolder}: ${errorLine(error)}`);
  }
}

/** Joins the folder's PostgreSQL if it is running, and otherwise runs it until released. */
export async function joinEmbeddedDatabase(dataFolder: string): Promise<DatabaseServer> {
  if (!hasEmbeddedDatabase(dataFolder)) return startEmbeddedDatabase(dataFolder);
  const cluster = await clusterIn(dataFolder);
  if (!(await cluster.isRunning())) return startEmbeddedDatabase(dataFolder);
  return { url: await cluster.url(), release: async () => {} };
}

export function hasEmbeddedDatabase(dataFolder: string): boolean {
  return existsSync(path.join(dataFolder, 'postgres'));
}
