import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { InputError } from '../../../shared/model/input-error.ts';
import { errorCode, errorLine } from '../runtime/errors.ts';
import { waitAtMost } from '../runtime/teardown.ts';
import { LIMITS } from '../runtime/limits.ts';
import { limitArrival } from './arrival.ts';

export type UpgradeListener = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

export interface Listeners {
  onRequest: RequestListener;
  onUpgrade: UpgradeListener;
}

export interface Port {
  number: number;
  /** Where a browser on this machine finds it. */
  url: string;
  /** Until this is called, every request is answered with 503. */
  serve(listeners: Listeners): void;
  /** Takes no new connections, and lets requests in progress finish. */
  close(): Promise<void>;
}

const DRAIN_MS = 5000;
/** Longer than the usual proxies keep an idle connection, so that it is never closed under their request. */
const KEEP_ALIVE_MS = 75_000;

export const refuseUpgrade: UpgradeListener = (_request, socket) => socket.destroy();

const STARTING: Listeners = {
  onRequest: (_request, response) => {
    response
      .writeHead(503, { 'content-type': 'text/plain', 'retry-after': '1' })
      .end('Cyclemap is starting.\n');
  },
  onUpgrade: refuseUpgrade,
};

export function localUrl(host: string, port: number): string {
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

function listenRefusal(error: unknown, host: string, port: number): InputError {
  return new InputError(
    errorCode(error) === 'EADDRINUSE'
      ? `Port ${port} on ${host} is already in use. Stop the program that has it, or set PORT to another.`
      : `Cannot listen on port ${port} of ${host} (${errorLine(error)}). Check PORT and HOST.`,
  );
}

export async function openPort(host: string, port: number): Promise<Port> {
  let listeners = STARTING;
  const timeouts = { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: LIMITS.recordingArrivalSeconds * 1000 };
  const server = createServer(timeouts, (request, response) => {
    limitArrival(request);
    // A connection that was busy when the drain began would otherwise be kept alive.
    response.on('close', () => server.listening || server.closeIdleConnections());
    listeners.onRequest(request, response);
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    listeners.onUpgrade(request, socket, head);
  });
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw listenRefusal(error, host, port);
  });
  const number = (server.address() as AddressInfo).port;
  return {
    number,
    url: localUrl(host, number),
    serve: (ready) => (listeners = ready),
    async close() {
      if (!server.listening) return;
      await waitAtMost(DRAIN_MS, once(server.close(), 'close'));
      server.closeAllConnections();
    },
  };
}
