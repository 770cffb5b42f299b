import { once } from 'node:events';
import { beforeAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { createTestDatabase, queryRows } from '../support/database.ts';
import type { CyclemapProcess } from '../support/processes.ts';
import { PASSWORD, postJson, RemoteUser, type Answer } from '../support/remote-user.ts';
import { useMachine } from './support/set-up.ts';

const PUBLIC_URL = 'https://cyclemap.example';
const VIEWER = { query: '{ viewer { name } }' };
const { processes } = useMachine();
let databaseUrl: string;
let server: CyclemapProcess & { url: string };
let admin: RemoteUser;

// The tests send what a TLS proxy would pass on.
beforeAll(async () => {
  databaseUrl = await createTestDatabase();
  const env = { DATABASE_URL: databaseUrl, CYCLEMAP_PUBLIC_URL: PUBLIC_URL, CYCLEMAP_TRUSTED_PROXIES: '1' };
  server = await processes.serve(['--no-worker'], env);
  admin = await RemoteUser.setUp(server);
});

function signIn(headers: Record<string, string>) {
  return postJson(`${server.url}/auth/sign-in`, { email: 'admin@example.org', password: PASSWORD }, headers);
}

async function openSocket(origin: string) {
  const headers = { origin, cookie: admin.cookie };
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
    headers,
  });
  await once(socket, 'open');
  socket.close();
}

test('links use the public address, the cookie is Secure, and the log names the client and not the proxy', async () => {
  expect(server.stdout).toContain(`${PUBLIC_URL}/setup#`);
  const response = await signIn({
    origin: PUBLIC_URL,
    'x-forwarded-proto': 'https',
    'x-forwarded-for': '192.0.2.1, 192.0.2.7',
  });
  expect(response.headers.getSetCookie()[0]!.split('; ')).toEqual(
    expect.arrayContaining(['Secure', 'HttpOnly', 'SameSite=Lax']),
  );
  expect(response.headers.get('strict-transport-security')).toMatch(/max-age/);
  const requestId = response.headers.get('x-request-id');
  await expect
    .poll(() => server.logged('request').find((entry) => entry.requestId === requestId))
    .toMatchObject({ ip: '192.0.2.7', status: 200 });
});

test.each(['https://other.example', 'https://other.cyclemap.example', 'http://cyclemap.example', 'null'])(
  'a page at %s can use neither the cookie nor the sign-in',
  async (origin) => {
    expect((await admin.post(VIEWER, { origin })).status).toBe(403);
    expect((await signIn({ origin })).status).toBe(403);
    await expect(openSocket(origin)).rejects.toThrow('403');
  },
);

test("the site's own pages can", async () => {
  expect(await (await admin.post(VIEWER, { origin: PUBLIC_URL })).json()).toEqual({
    data: { viewer: { name: 'Site admin' } },
  });
  await expect(openSocket(PUBLIC_URL)).resolves.toBeUndefined();
});

test('a form cannot post GraphQL, and a link cannot run it', async () => {
  expect((await admin.post(VIEWER, { 'content-type': 'text/plain' })).status).toBe(400);
  expect((await fetch(`${server.url}/graphql?query={__typename}`)).status).toBe(405);
});

test("every script of a page has that response's own nonce, and the policy allows no other inline script", async () => {
  const [first, second] = [await fetch(`${server.url}/sign-in`), await fetch(`${server.url}/sign-in`)];
  const policy = first.headers.get('content-security-policy')!;
  const nonce = /script-src 'self' 'nonce-([^']+)';/.exec(policy)![1]!;
  const scripts = (await first.text()).match(/<script[^>]*>/g)!;
  expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
  expect(second.headers.get('content-security-policy')).not.toContain(nonce);
});

test('a fault reaches the client as an id, under which the log has the cause', async () => {
  await queryRows(databaseUrl, 'ALTER TABLE "Mission" RENAME TO "Mislaid"');
  const { errors }: Answer = await (await admin.post({ query: '{ missions { totalCount } }' })).json();
  await queryRows(databaseUrl, 'ALTER TABLE "Mislaid" RENAME TO "Mission"');
  expect(JSON.stringify(errors)).not.toMatch(/Mission|[pP]risma|does not exist|\.js/);
  const { code, requestId } = errors[0].extensions;
  expect(code).toBe('INTERNAL_SERVER_ERROR');
  await expect
    .poll(() => server.logged('request failed'))
    .toMatchObject([{ requestId, err: { message: expect.stringContaining('Mission') } }]);
});

test('no password, cookie, token or link reaches the log', async () => {
  const args: Record<string, [string, unknown]> = {
    name: ['String!', 'Script'],
    readOnly: ['Boolean!', true],
    expiresInDays: ['Int!', 1],
  };
  const { secret } = await admin.change('createApiToken', args, 'NewApiToken { secret }');
  const link = /#(\S+)/.exec(server.stdout)![1]!;
  await admin.post(VIEWER, { authorization: `Bearer ${secret}` });
  await postJson(`${server.url}/auth/sign-in`, `{"password": "${PASSWORD}" broken`);
  await fetch(`${server.url}/setup?token=${link}`);
  await server.stop();

  expect(server.logged('request').map(({ path }) => path)).toContain('/setup');
  for (const hidden of [PASSWORD, secret, link, admin.cookie.split('=')[1]!, new URL(databaseUrl).password]) {
    expect(server.stderr).not.toContain(hidden);
  }
});
