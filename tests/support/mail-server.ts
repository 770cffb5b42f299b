import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';

const PASSWORD = 'p@ss word';

/** A real SMTP server on loopback, which wants a password and refuses any address that starts with "nobody". */
export async function startMailServer() {
  const received: (Email & { recipients: string[] })[] = [];
  const listen = async (port: number) => {
    const server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ username, password }, _session, done) =>
        password === PASSWORD ? done(null, { user: username }) : done(new Error('Wrong password')),
      onRcptTo: ({ address }, _session, done) =>
        done(address.startsWith('nobody') ? new Error('No such user') : null),
      async onData(stream, { envelope }, done) {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        received.push({ ...(await PostalMime.parse(await buffer(stream))), recipients });
        done();
      },
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return server;
  };
  let server = await listen(0);
  const { port } = server.server.address() as AddressInfo;
  return {
    url: `smtp://cyclemap:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    to: ({ email }: { email: string }) => received.filter(({ recipients }) => recipients.includes(email)),
    stop: () => new Promise<void>((resolve) => server.close(() => resolve())),
    restart: async () => void (server = await listen(port)),
  };
}
