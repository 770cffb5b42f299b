// Opening a page takes a dozen short reads. Prisma's work on each, and waking a connection for each, cost more than
// the reads do. So they go straight to the driver, and those that an operation asks for together go in one write.
import DataLoader from 'dataloader';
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

async function sendTogether(
  pool: pg.Pool,
  queries: readonly pg.QueryConfig[],
): Promise<Promise<pg.QueryResult>[]> {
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
  const answers = new DataLoader((queries: readonly pg.QueryConfig[]) => sendTogether(pool, queries), {
    cache: false,
    batchScheduleFn: (send) => void afterLoaders().then(send),
  });
  return {
    async $queryRaw<Rows>(strings: TemplateStringsArray, ...parts: unknown[]): Promise<Rows> {
      const { text, values } = Prisma.sql(strings, ...parts);
      onQuery?.(text);
      const name = nameOf({ sql: text, args: values });
      return (await answers.load({ name, text, values, types: AS_PRISMA_READS })).rows as Rows;
    },
  };
}
