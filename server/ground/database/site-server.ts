// A PostgreSQL server that DATABASE_URL names. What would go wrong later is refused here, before anything is written.
import pg from 'pg';
import { InputError } from '../../../shared/model/input-error.ts';
import { errorCode, errorLine } from '../runtime/errors.ts';
import { urlParameters } from './connection-config.ts';
import { serverLacksTls, withConnection } from './connection.ts';
import { SCHEMA } from './session.ts';

const OLDEST_VERSION = 14;

const UNTRUSTED = "its certificate is not signed by a trusted root. Name the root's file with sslrootcert";

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing accepts connections at its host and port',
  ENOTFOUND: 'its host name is not known',
  EAI_AGAIN: 'its host name could not be looked up',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  ERR_TLS_CERT_ALTNAME_INVALID: 'its certificate is for another host name than the one in the URL',
};

export interface ServerFacts {
  version: number;
  encoding: string;
  role: string;
  database: string;
  isMigrated: boolean;
  /** Null if the schema is not there. */
  mayCreateTables: boolean | null;
  /** The queue makes a schema of its own. */
  mayCreateQueue: boolean;
}

const FACTS = `
  SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
    current_user AS role, current_database() AS database,
    to_regclass('_prisma_migrations') IS NOT NULL AS "isMigrated",
    (SELECT has_schema_privilege(oid, 'CREATE') AND has_schema_privilege(oid, 'USAGE')
     FROM pg_namespace WHERE nspname = '${SCHEMA}') AS "mayCreateTables",
    has_database_privilege(current_database(), 'CREATE') OR to_regnamespace('graphile_worker') IS NOT NULL AS "mayCreateQueue"`;

/** Why Cyclemap cannot live in this database, if it cannot. */
export function unfitness(facts: ServerFacts, askedSchema?: string): string | undefined {
  if (facts.version < OLDEST_VERSION)
    return `The database in DATABASE_URL is on PostgreSQL ${facts.version}, and Cyclemap needs ${OLDEST_VERSION} or newer.`;
  if (facts.encoding !== 'UTF8')
    return `The database in DATABASE_URL has the encoding ${facts.encoding}, and Cyclemap needs UTF8.`;
  // Release 0.1.0 took no notice of `schema`, so a URL that has it may lead to data that is in use.
  if (facts.isMigrated) return undefined;
  if (askedSchema && askedSchema !== SCHEMA)
    return `DATABASE_URL asks for the schema ${JSON.stringify(askedSchema)}, but Cyclemap keeps its tables in "${SCHEMA}". Give it a database of its own, and leave out schema=.`;
  const role = pg.escapeIdentifier(facts.role);
  const steps = [
    facts.mayCreateTables === null && `CREATE SCHEMA ${SCHEMA};`,
    !facts.mayCreateTables && `GRANT USAGE, CREATE ON SCHEMA ${SCHEMA} TO ${role};`,
    !facts.mayCreateQueue && `GRANT CREATE ON DATABASE ${pg.escapeIdentifier(facts.database)} TO ${role};`,
  ].filter(Boolean);
  if (steps.length === 0) return undefined;
  return `The role in DATABASE_URL may not create Cyclemap's tables. Have the database's owner run: ${steps.join(' ')}`;
}

function connectionRefusal(error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = serverLacksTls(error)
    ? 'it does not offer TLS, which the sslmode demands'
    : (CAUSES[errorCode(error) ?? ''] ?? errorLine(error));
  return new InputError(`Cannot connect to the database in DATABASE_URL: ${cause}.`);
}

export async function checkSiteServer(url: string): Promise<void> {
  const { rows } = await withConnection(url, (client) => client.query<ServerFacts>(FACTS)).catch(
    (error: unknown) => {
      throw connectionRefusal(error);
    },
  );
  const reason = unfitness(rows[0]!, urlParameters(url).schema);
  if (reason) throw new InputError(reason);
}
