import { InputError } from '../../../shared/model/input-error.ts';
import type { Settings } from '../runtime/settings.ts';
import {
  hasEmbeddedDatabase,
  joinEmbeddedDatabase,
  startEmbeddedDatabase,
  type DatabaseServer,
} from './embedded/embedded-database.ts';
import { checkSiteServer } from './site-server.ts';

/**
 * How a command uses the embedded database. `own`: runs it, and refuses if another Cyclemap does. `join`: uses the
 * running one, or runs it for a while. `join-existing`: the same, but never creates one.
 */
export type EmbeddedUse = 'own' | 'join' | 'join-existing';

/** The PostgreSQL server that the settings name, ready for connections but not migrated. */
export async function openDatabaseServer(settings: Settings, use: EmbeddedUse): Promise<DatabaseServer> {
  const { databaseUrl, dataFolder } = settings;
  if (databaseUrl) {
    await checkSiteServer(databaseUrl);
    return { url: databaseUrl, release: async () => {} };
  }
  if (use === 'join-existing' && !hasEmbeddedDatabase(dataFolder)) {
    throw new InputError(`There is no database in ${dataFolder}. Set CYCLEMAP_DATA_DIR or DATABASE_URL.`);
  }
  return use === 'own' ? startEmbeddedDatabase(dataFolder) : joinEmbeddedDatabase(dataFolder);
}
