import { InputError } from '../../../shared/model/input-error.ts';
import { errorCode, errorLine } from '../runtime/errors.ts';
import type { Settings } from '../runtime/settings.ts';
import { withConnection } from './connection.ts';
import {
  hasEmbeddedDatabase,
  joinEmbeddedDatabase,
  startEmbeddedDatabase,
  type DatabaseServer,
} from './embedded/embedded-database.ts';

/**
 * How a command uses the embedded database. `own`: runs it, and refuses if another Cyclemap does. `join`: uses the
 * running one, or runs it for a while. `join-existing`: the same, but never creates one.
 */
export type EmbeddedUse = 'own' | 'join' | 'join-existing';

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing accepts connections at its host and port',
  ENOTFOUND: 'its host name is not known',
  EAI_AGAIN: 'its host name could not be looked up',
};

async function reachServer(url: string): Promise<DatabaseServer> {
  const encoding = await withConnection(url, async (client) => {
    const { rows } = await client.query<{ server_encoding: string }>('SHOW server_encoding');
    return rows[0]!.server_encoding;
  }).catch((error: unknown) => {
    const cause = CAUSES[errorCode(error) ?? ''] ?? errorLine(error);
    throw new InputError(`Cannot connect to the database in DATABASE_URL: ${cause}.`);
  });
  if (encoding !== 'UTF8') {
    throw new InputError(
      `The database in DATABASE_URL has the encoding ${encoding}, and Cyclemap needs UTF8.`,
    );
  }
  return { url, release: async () => {} };
}

/** The PostgreSQL server that the settings name, ready for connections but not migrated. */
export async function openDatabaseServer(settings: Settings, use: EmbeddedUse): Promise<DatabaseServer> {
  const { databaseUrl, dataFolder } = settings;
  if (databaseUrl) return reachServer(databaseUrl);
  if (use === 'join-existing' && !hasEmbeddedDatabase(dataFolder)) {
    throw new InputError(`There is no database in ${dataFolder}. Set CYCLEMAP_DATA_DIR or DATABASE_URL.`);
  }
  return use === 'own' ? startEmbeddedDatabase(dataFolder) : joinEmbeddedDatabase(dataFolder);
}
