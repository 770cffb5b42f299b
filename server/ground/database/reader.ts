// Opening a page takes a dozen short reads. Prisma's work on each, and waking a connection for each, cost more than
// the reads do. So they go straight to the driver, and those that an operation asks for together go in one write.
import pg from 'pg';
import { Prisma } from './generated/client.ts';

/** Runs SQL that only reads. The database and a transaction are readers too. */
export interface Reader {
  $queryRaw<Rows>(strings: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
}

export interface ReaderSource {
  /** Its connections must be in pipeline mode. */
  pool: pg.Pool;
  nameOf: (query: { sql: string; args: unknown[] }) => string;
  onQuery?: (sql: string) => void;
}

/** Where the driver's own values differ from Prisma's. */
const AS_PRISMA_READS = new pg.TypeOverrides();
AS_PRISMA_READS.setTypeParser(pg.types.builtins.DATE, (day) => new Date(`${day}T00:00:00Z`));
AS_PRISMA_READS.setTypeParser(pg.types.builtins.INT8, BigInt);

/** A loader gathers its keys for one such tick, so after two the others that were called with it have asked too. */
async function afterLoaders(): Promise<void> {
  for (let tick = 0; tick < 2; tick++) await new Promise((resolve) => process.nextTick(resolve));
}

async function sendTogether(pool: pg.Pool, queries: pg.QueryConfig[]): Promise<Promise<pg.QueryResult>[]> {
  const client = await pool.connect();
  client.connection.stream.cork();
  const answers = queries.map((query) => client.query(query));
  client.connection.stream.uncork();
  // As the pool does with its own queries: a failure may be the first sign that the connection is lost.
  void Promise.allSettled(answers).then((all) =>
    client.release(all.some(({ status }) => status === 'rejected')),
  );
  return answers;
}

/** For one operation only, or one user's long read would hold up another's. Each statement succeeds or fails alone. */
export function createReader({ pool, nameOf, onQuery }: ReaderSource): Reader {
  let batch: { queries: pg.QueryConfig[]; answers: Promise<Promise<pg.QueryResult>[]> } | undefined;

  async function sendSoon(queries: pg.QueryConfig[]): Promise<Promise<pg.QueryResult>[]> {
    await afterLoaders();
    batch = undefined;
    return sendTogether(pool, queries);
  }

  return {
    async $queryRaw<Rows>(strings: TemplateStringsArray, ...parts: unknown[]): Promise<Rows> {
      const { text, values } = Prisma.sql(strings, ...parts);
      onQuery?.(text);
      if (!batch) {
        const queries: pg.QueryConfig[] = [];
        batch = { queries, answers: sendSoon(queries) };
      }
      const name = nameOf({ sql: text, args: values });
      const place = batch.queries.push({ name, text, values, types: AS_PRISMA_READS }) - 1;
      return (await (await batch.answers)[place]!).rows as Rows;
    },
  };
}
