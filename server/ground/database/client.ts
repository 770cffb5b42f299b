import { PrismaPg } from '@prisma/adapter-pg';
import { waitAtMost } from '../runtime/teardown.ts';
import { createPool } from './connection.ts';
import { PrismaClient, type Prisma } from './generated/client.ts';
import { createReader, type Reader, type ReaderSource } from './reader.ts';
import { statementNamer } from './statement-names.ts';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

export interface DatabaseOptions {
  /** Hears the text of every query. */
  onQuery?: (sql: string) => void;
}

const POOL_SIZE = 16;
const ANSWER_MS = 3000;

const readerSources = new WeakMap<Transaction, ReaderSource>();

/** Connects on first use. `$disconnect()` closes every connection. */
export function connectDatabase(url: string, { onQuery }: DatabaseOptions = {}): Database {
  // More connections are wanted just when the machine is busiest, and a new one is slow to open and to warm up.
  const pool = createPool(url, POOL_SIZE, { pipeline: true, kept: POOL_SIZE });
  const nameOf = statementNamer();
  const database = new PrismaClient({
    adapter: new PrismaPg(pool, { disposeExternalPool: true, statementNameGenerator: nameOf }),
    errorFormat: 'minimal',
    log: onQuery ? [{ emit: 'event', level: 'query' }] : [],
    // Saving a list of 50,000 lines, or waiting behind others for a row, outlasts Prisma's 5 s default.
    transactionOptions: { maxWait: 30_000, timeout: 120_000 },
  });
  if (onQuery) database.$on('query', (event) => onQuery(event.query));
  readerSources.set(database, { pool, nameOf, onQuery });
  return database;
}

/** The quickest way for one operation to read. A transaction must read through its own connection. */
export function readerOn(database: Transaction): Reader {
  const source = readerSources.get(database);
  return source ? createReader(source) : database;
}

/** A database that keeps its sockets and says nothing counts as away. */
export async function isReachable(database: Database): Promise<boolean> {
  const answer = database.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  return (await waitAtMost(ANSWER_MS, answer)) ?? false;
}
