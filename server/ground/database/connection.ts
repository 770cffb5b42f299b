import pg from 'pg';

/** A lost connection also fails the query in progress, which is where it is handled. Unheard, it ends the process. */
function ignoreLostConnection(): void {}

function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: 'cyclemap',
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // Prisma writes times in UTC with no zone, so now() must agree with it. A frozen process must not hold
    // its locks for ever. Our queries are short, and compiling one costs more than running it.
    options: '-c timezone=UTC -c idle_in_transaction_session_timeout=120s -c jit=off',
  };
}

export function createPool(url: string, size: number): pg.Pool {
  const pool = new pg.Pool({ ...connectionConfig(url), max: size, idleTimeoutMillis: 60_000 });
  pool.on('error', ignoreLostConnection);
  pool.on('connect', (client) => client.on('error', ignoreLostConnection));
  return pool;
}

export async function openConnection(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionConfig(url));
  client.on('error', ignoreLostConnection);
  await client.connect();
  return client;
}

/** Closing the connection afterwards releases its locks, and rolls back whatever `work` left open. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await openConnection(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
