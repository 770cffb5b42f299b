// A real OpenID Connect provider on loopback. Its sign-in page takes any subject that `people` knows.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const CLIENT = { client_id: 'cyclemap', client_secret: 'a secret: with & odd = marks' };
const PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,"><form method="post">
  <label>Subject <input name="subject"></label><button>Continue</button></form>`;

export async function startProvider() {
  const people = new Map<string, { email?: string; email_verified?: boolean }>();
  let answer: RequestListener = (_request, response) => void response.writeHead(503).end();
  const server = createServer((request, response) => answer(request, response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  // Another host name than the app's, so that the browser treats it as another site.
  const issuer = `http://localhost:${(server.address() as AddressInfo).port}`;

  /** Until this is called, the provider is down. */
  function register(appUrl: string) {
    const provider = new Provider(issuer, {
      clients: [{ ...CLIENT, redirect_uris: [`${appUrl}/auth/sso/callback`] }],
      claims: { email: ['email', 'email_verified'] },
      cookies: { keys: ['for tests'] },
      jwks: {
        keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })],
      },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...people.get(sub) }) }),
    });
    const protocol = provider.callback();
    answer = async (request, response) => {
      if (!request.url!.startsWith('/interaction/')) return protocol(request, response);
      if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(PAGE);
      const accountId = new URLSearchParams(await text(request)).get('subject')!;
      if (!people.has(accountId))
        return provider.interactionFinished(request, response, { error: 'access_denied' });
      const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
      grant.addOIDCScope('openid email');
      const result = { login: { accountId }, consent: { grantId: await grant.save() } };
      await provider.interactionFinished(request, response, result);
    };
  }

  const env = {
    CYCLEMAP_OIDC_ISSUER: issuer,
    CYCLEMAP_OIDC_CLIENT_ID: CLIENT.client_id,
    CYCLEMAP_OIDC_CLIENT_SECRET: CLIENT.client_secret,
    CYCLEMAP_OIDC_NAME: 'Range ID',
  };
  return { issuer, env, people, register, stop: () => void server.close().closeAllConnections() };
}
