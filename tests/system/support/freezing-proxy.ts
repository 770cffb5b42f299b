import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands before a database for one test. While frozen it takes connections, and passes on no byte and no goodbye. */
export async function freezingProxy(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  let held: (() => unknown)[] | undefined;
  const whenThawed = (step: () => unknown) => (held ? held.push(step) : step());
  const relay = (from: Socket, to: Socket) => {
    sockets.add(from);
    from.on('data', (bytes) => whenThawed(() => to.write(bytes)));
    from.on('end', () => whenThawed(() => to.end()));
    from.on('error', () => whenThawed(() => to.destroy()));
  };
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    const database = connect({ host: target.hostname, port: Number(target.port || 5432), noDelay: true });
    relay(client, database);
    relay(database, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: Object.assign(new URL(databaseUrl), { host }).href,
    freeze: () => void (held = []),
    thaw() {
      const steps = held ?? [];
      held = undefined;
      for (const step of steps) step();
    },
  };
}
