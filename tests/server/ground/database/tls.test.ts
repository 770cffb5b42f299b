import { execFileSync } from 'node:child_process';
import { chownSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { createPool } from '../../../../server/ground/database/connection.ts';
import {
  startEmbeddedDatabase,
  type DatabaseServer,
} from '../../../../server/ground/database/embedded/embedded-database.ts';
import { UNPRIVILEGED } from '../../../../server/ground/database/embedded/programs.ts';
import { checkSiteServer } from '../../../../server/ground/database/site-server.ts';
import { startTestApp } from '../../../support/app.ts';
import { queryRows } from '../../../support/database.ts';
import { findProgram } from '../../../support/find-program.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'cyclemap-tls-'));
const IS_ENCRYPTED = 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
const HOST_RULES = `
host postgres,either all 127.0.0.1/32 trust
hostssl tls_only all 127.0.0.1/32 trust
hostnossl plain_only all 127.0.0.1/32 trust
hostssl by_certificate all 127.0.0.1/32 cert
`;
let server: DatabaseServer;

function makeCertificate(file: string, name: string, signer?: string) {
  const signed = signer ? `-CA ${signer}.crt -CAkey ${signer}.key -addext basicConstraints=CA:FALSE` : '';
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name} -keyout ${file}.key -out ${file}.crt ${signed}`;
  execFileSync('openssl', args.trim().split(' '), { cwd: folder, stdio: 'pipe' });
}

/** `@` stands for the folder with the certificates. */
function urlOf(target: string, host = '127.0.0.1') {
  return `postgresql://cyclemap@${host}:${new URL(server.url).port}/${target.replaceAll('@', folder)}`;
}

/** "tls", "plain" or the refusal. A single connection and a pool must agree. */
async function outcomeOf(url: string, env: Record<string, string> = {}) {
  for (const [name, value] of Object.entries({ HOME: '@', ...env }))
    vi.stubEnv(name, value.replace('@', folder));
  const refusal = await checkSiteServer(url).catch((error: Error) => error.message);
  const pooled = await (async () => {
    const pool = createPool(url, 2);
    const answers = Promise.all([pool.query(IS_ENCRYPTED), pool.query(IS_ENCRYPTED)]);
    return (await answers.finally(() => pool.end())).flatMap(({ rows }) => rows);
  })().catch(() => undefined);
  const [single] = refusal ? [] : await queryRows(url, IS_ENCRYPTED);
  expect(pooled).toEqual(single && [single, single]);
  return refusal ?? (single!.ssl ? 'tls' : 'plain');
}

beforeAll(async () => void (server = await startEmbeddedDatabase(folder)));
afterEach(() => vi.unstubAllEnvs());
afterAll(async () => {
  await server?.release();
  rmSync(folder, { recursive: true });
});

describe('a server with no TLS', () => {
  const signedIn = (mode: string) => server.url.replace(/\?.*/, `?sslmode=${mode}`);

  test.each([
    ['disable', /^plain$/],
    ['allow', /^plain$/],
    ['prefer', /^plain$/],
    ['require', /does not offer TLS/],
    ['verify-full', /does not offer TLS/],
  ])('sslmode=%s', async (mode, outcome) => expect(await outcomeOf(signedIn(mode))).toMatch(outcome));

  test('the embedded database takes no notice of variables that are meant for another', async () => {
    const env = { PGSSLMODE: 'verify-full', PGSSLNEGOTIATION: 'direct', PGOPTIONS: '-c role=absent' };
    expect(await outcomeOf(server.url, env)).toBe('plain');
  });
});

describe.skipIf(!findProgram('openssl'))("a server with the site's own certificate", () => {
  beforeAll(async () => {
    makeCertificate('root', 'site-root');
    makeCertificate('other', 'other-root');
    makeCertificate('server', '127.0.0.1', 'root');
    makeCertificate('client', 'cyclemap', 'root');
    mkdirSync(`${folder}/home/.postgresql`, { recursive: true });
    copyFileSync(`${folder}/root.crt`, `${folder}/home/.postgresql/root.crt`);
    for (const file of ['root.crt', 'server.crt', 'server.key']) {
      copyFileSync(`${folder}/${file}`, `${folder}/postgres/${file}`);
      if (UNPRIVILEGED) chownSync(`${folder}/postgres/${file}`, UNPRIVILEGED.uid, UNPRIVILEGED.gid);
    }
    writeFileSync(`${folder}/postgres/pg_hba.conf`, HOST_RULES);
    for (const sql of [
      ...['either', 'tls_only', 'plain_only', 'by_certificate'].map((name) => `CREATE DATABASE ${name}`),
      'ALTER SYSTEM SET ssl = on',
      "ALTER SYSTEM SET ssl_ca_file = 'root.crt'",
      'SELECT pg_reload_conf()',
    ])
      await queryRows(server.url, sql);
    await vi.waitFor(() => checkSiteServer(urlOf('tls_only?sslmode=require')), 60_000);
  });

  const [TLS, PLAIN, UNTRUSTED, NO_RULE] = [/^tls$/, /^plain$/, /not signed by a trusted root/, /pg_hba/];

  // psql 15 gives the same for each of these, but for `system`, which came with 16.
  test.each<[string, RegExp, Record<string, string>?]>([
    ['either', TLS],
    ['plain_only', PLAIN],
    ['either?sslmode=disable', PLAIN],
    ['tls_only?sslmode=disable', NO_RULE],
    ['either?sslmode=allow', PLAIN],
    ['tls_only?sslmode=allow', TLS],
    ['either?sslmode=prefer', TLS],
    ['plain_only?sslmode=prefer', PLAIN],
    ['either?sslmode=prefer&sslrootcert=@/other.crt', PLAIN],
    ['tls_only?sslmode=prefer&sslrootcert=@/other.crt', UNTRUSTED],
    ['either?sslmode=require', TLS],
    ['plain_only?sslmode=require', NO_RULE],
    ['either?sslmode=require&sslrootcert=@/root.crt', TLS],
    ['either?sslmode=require&sslrootcert=@/other.crt', UNTRUSTED],
    ['either?sslmode=verify-ca', UNTRUSTED],
    ['either?sslmode=verify-ca&sslrootcert=@/root.crt', TLS],
    ['either?sslmode=verify-ca&sslrootcert=@/other.crt', UNTRUSTED],
    ['either?sslmode=verify-full', UNTRUSTED],
    ['either?sslmode=verify-full&sslrootcert=@/root.crt', TLS],
    ['either?sslmode=verify-full&sslrootcert=@/other.crt', UNTRUSTED],
    ['either?sslmode=verify-full&sslrootcert=@/absent.crt', /Cannot read .*absent.crt/],
    ['either?sslmode=verify-full&sslrootcert=@/root.key', /holds no PEM certificate/],
    ['either?sslmode=verify-full&sslrootcert=system', UNTRUSTED],
    ['either?sslmode=require&sslrootcert=system', /needs sslmode=verify-full/],
    ['either?sslmode=verify-full', TLS, { HOME: '@/home' }],
    ['either', PLAIN, { PGSSLMODE: 'disable' }],
    ['either', /PGSSLMODE must be one of/, { PGSSLMODE: 'always' }],
    ['either', TLS, { PGSSLMODE: 'verify-full', PGSSLROOTCERT: '@/root.crt' }],
    ['either', UNTRUSTED, { PGSSLMODE: 'require', PGSSLROOTCERT: '@/other.crt' }],
    ['either?sslmode=require', TLS, { PGSSLMODE: 'disable' }],
    ['plain_only', NO_RULE, { PGREQUIRESSL: '1' }],
    ['by_certificate?sslmode=require', /client certificate/],
    ['by_certificate?sslmode=require&sslcert=@/client.crt&sslkey=@/client.key', TLS],
    ['by_certificate', TLS, { PGSSLCERT: '@/client.crt', PGSSLKEY: '@/client.key' }],
  ])('%s gives %s (%o)', async (target, outcome, env = {}) => {
    expect(await outcomeOf(urlOf(target), env)).toMatch(outcome);
  });

  test.each([
    ['require', TLS],
    ['verify-ca', TLS],
    ['verify-full', /for another host name/],
  ])('sslmode=%s by a name that the certificate lacks', async (mode, outcome) => {
    expect(await outcomeOf(urlOf(`either?sslmode=${mode}&sslrootcert=@/root.crt`, 'localhost'))).toMatch(
      outcome,
    );
  });

  test.each([
    ['sslmode=no-verify', TLS],
    ['ssl=no-verify', TLS],
    ['ssl=0', PLAIN],
    ['ssl=true', UNTRUSTED],
    ['sslrootcert=@/root.crt', TLS],
    ['sslrootcert=@/other.crt', UNTRUSTED],
    ['uselibpqcompat=true&sslmode=require', TLS],
    ['sslmode=require&sslnegotiation=direct', TLS],
  ])("the driver's %s works as it did in release 0.1.0", async (query, outcome) => {
    expect(await outcomeOf(urlOf(`either?${query}`))).toMatch(outcome);
  });

  test.each(['sslmode=allow', 'sslmode=verify-full&sslrootcert=@/root.crt'])(
    'with %s a server migrates, and its pool, events and queue all connect',
    async (query) => {
      const app = await startTestApp({ worker: true, env: { DATABASE_URL: urlOf(`tls_only?${query}`) } });
      const queues = "SELECT FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 2 LIMIT 1";
      await expect.poll(() => queryRows(server.url, queues)).toHaveLength(1);
      const { status } = await fetch(`${app.url}/healthz`);
      await app.stop();
      expect(status).toBe(200);
      expect(app.logLines.filter((line) => !line.startsWith('{"level":"info"'))).toEqual([]);
    },
  );
});
