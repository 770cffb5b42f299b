import pg from 'pg';
import { encryptionsToTry } from './tls.ts';

export const CONNECT_TIMEOUT_MS = 10_000;

/** By hand, since URL does not accept the empty host that goes with a Unix socket. */
function splitUrl(url: string): { address: string; pairs: string[] } {
  const [, address = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(url)!;
  return { address, pairs: query.split('&') };
}

export function urlParameters(url: string): Record<string, string | undefined> {
  return Object.fromEntries(new URLSearchParams(splitUrl(url).pairs.join('&')));
}

/** What to give the driver for each try at a connection, in order. */
export function connectionConfigs(url: string): pg.ClientConfig[] {
  const { address, pairs } = splitUrl(url);
  // Whatever the driver finds in the URL overrides what it is given beside it.
  const connectionString = `${address}?${pairs.filter((pair) => !pair.startsWith('ssl')).join('&')}`;
  const plain = {
    connectionString,
    ssl: false,
    sslnegotiation: 'postgres',
    application_name: 'cyclemap',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  } as const;
  const isUnixSocket = new pg.Client(plain).host.startsWith('/');
  if (isUnixSocket) return [plain];
  const parameters = urlParameters(url);
  const isDirect = (parameters.sslnegotiation || process.env.PGSSLNEGOTIATION) === 'direct';
  return encryptionsToTry(parameters, process.env).map((ssl) =>
    ssl ? { ...plain, ssl, sslnegotiation: isDirect ? 'direct' : 'postgres' } : plain,
  );
}
