// Every connection that Cyclemap makes is opened here.
import pg from 'pg';
import { errorCode } from '../runtime/errors.ts';
import { CONNECT_TIMEOUT_MS, connectionConfigs } from './connection-config.ts';
import { applySettings, SESSION, type SessionSettings } from './session.ts';

/** How long a pool that was refused its first way goes straight to the second. */
const FALLBACK_MS = 10_000;
const CANNOT_CONNECT_NOW = '57P03';
const NO_TLS = 'The server does not support SSL connections';

/** A lost connection also fails the query in progress, which is where it is handled. Unheard, it ends the process. */
function ignoreLostConnection(): void {}

export function serverLacksTls(error: unknown): boolean {
  return error instanceof Error && error.message === NO_TLS;
}

/** Whether the server answered and said no, so that it might say yes with TLS, or without. */
function isRefusal(error: unknown): boolean {
  if (!(error instanceof Error) || errorCode(error) === CANNOT_CONNECT_NOW) return false;
  const isUnanswered = 'syscall' in error && error.syscall !== 'read';
  return !isUnanswered && !(error instanceof AggregateError) && !/timeout/.test(error.message);
}

/** Of two refusals, the one that tells an operator more than that the server wanted the other way. */
function moreTelling(first: unknown, second: unknown): unknown {
  const isWrongWay = serverLacksTls(second) || errorCode(second) === '28000';
  return isWrongWay && !serverLacksTls(first) ? first : second;
}

type Acquired = (error: Error | undefined, client: pg.PoolClient | undefined, release: () => void) => void;

interface PoolOptions {
  /** Runs on each new connection, before its first use. */
  prepare?: (client: pg.ClientBase) => Promise<void>;
  /** Whether a connection sends a statement without waiting for the answer to the one before. */
  pipeline?: boolean;
  /** How many connections stay open however long they are idle. */
  kept?: number;
}

export function createPool(
  url: string,
  size: number,
  { prepare, pipeline, kept = 0 }: PoolOptions = {},
): pg.Pool {
  let configs = connectionConfigs(url);
  let fallBackUntil = 0;

  class Client extends pg.Client {
    constructor() {
      try {
        configs = connectionConfigs(url);
      } catch {
        // The files are read each time, since certificates are renewed. One that is being replaced keeps its last content.
      }
      super({ ...configs.at(performance.now() < fallBackUntil ? -1 : 0), pipeline });
      this.on('error', ignoreLostConnection);
    }
  }

  /** The driver has no second try, which `sslmode=prefer` and `allow` need. */
  class FallbackPool extends pg.Pool {
    override connect(): Promise<pg.PoolClient>;
    override connect(callback: Acquired): void;
    override connect(callback?: Acquired): Promise<pg.PoolClient> | void {
      const acquired = super.connect().catch(async (first: unknown) => {
        if (this.ending || !isRefusal(first)) throw first;
        fallBackUntil = performance.now() + FALLBACK_MS;
        return super.connect().catch((second: unknown) => {
          fallBackUntil = 0;
          throw moreTelling(first, second);
        });
      });
      if (!callback) return acquired;
      acquired.then(
        (client) => callback(undefined, client, client.release),
        (error: Error) => callback(error, undefined, () => {}),
      );
    }
  }

  const pool = new (configs.length > 1 ? FallbackPool : pg.Pool)({
    Client,
    max: size,
    min: kept,
    idleTimeoutMillis: 60_000,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    onConnect: async (client) => {
      await applySettings(client, SESSION);
      await prepare?.(client);
    },
  });
  // graphile-worker prints a warning unless the pool has a listener for both.
  return pool.on('error', ignoreLostConnection).on('connect', () => {});
}

async function connectWith(config: pg.ClientConfig, settings: SessionSettings): Promise<pg.Client> {
  const client = new pg.Client(config).on('error', ignoreLostConnection);
  try {
    await client.connect();
    await applySettings(client, settings);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

export async function openConnection(url: string, settings = SESSION): Promise<pg.Client> {
  const [config, fallback] = connectionConfigs(url);
  return connectWith(config!, settings).catch((first: unknown) => {
    if (!fallback || !isRefusal(first)) throw first;
    return connectWith(fallback, settings).catch((second: unknown) => {
      throw moreTelling(first, second);
    });
  });
}

/** Closing the connection afterwards releases its locks, and rolls back whatever `work` left open. */
export async function withConnection<T>(
  url: string,
  work: (client: pg.Client) => Promise<T>,
  settings = SESSION,
): Promise<T> {
  const client = await openConnection(url, settings);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
