import { PrismaPg } from '@prisma/adapter-pg';
import { waitAtMost } from '../runtime/teardown.ts';
import { createPool } from './connection.ts';
import { PrismaClient, type Prisma } from './generated/client.ts';
import { statementNamer } from './statement-names.ts';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

export interface DatabaseOptions {
  /** Hears the text of every query. */
  onQuery?: (sql: string) => void;
}

const POOL_SIZE = 16;
const ANSWER_MS = 3000;

/** Connects on first use. `$disconnect()` closes every connection. */
export function connectDatabase(url: string, { onQuery }: DatabaseOptions = {}): Database {
  const database = new PrismaClient({
    adapter: new PrismaPg(createPool(url, POOL_SIZE), {
      disposeExternalPool: true,
      statementNameGenerator: statementNamer(),
    }),
    errorFormat: 'minimal',
    log: onQuery ? [{ emit: 'event', level: 'query' }] : [],
    // Saving a list of 50,000 lines, or waiting behind others for a row, outlasts Prisma's 5 s default.
    transactionOptions: { maxWait: 30_000, timeout: 120_000 },
  });
  if (onQuery) database.$on('query', (event) => onQuery(event.query));
  return database;
}

/** A database that keeps its sockets and says nothing counts as away. */
export async function isReachable(database: Database): Promise<boolean> {
  const answer = database.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  return (await waitAtMost(ANSWER_MS, answer)) ?? false;
}
