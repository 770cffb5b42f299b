import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { freePort } from '../../server/ground/database/embedded/cluster.ts';
import { UNPRIVILEGED } from '../../server/ground/database/embedded/programs.ts';
import { findProgram } from './find-program.ts';

/** The same database through a PgBouncer in session mode, which lasts for the test. */
export async function throughPgBouncer(databaseUrl: string, settings = '') {
  const { hostname, port, username, password, pathname } = new URL(databaseUrl);
  const folder = await mkdtemp(path.join(tmpdir(), 'cyclemap-pgbouncer-'));
  const listenPort = await freePort();
  await chmod(folder, 0o755);
  await writeFile(`${folder}/users`, `"${username}" "${decodeURIComponent(password)}"\n`);
  await writeFile(
    `${folder}/pgbouncer.ini`,
    `[databases]\n* = host=${hostname} port=${port || 5432}\n[pgbouncer]\npool_mode = session\nunix_socket_dir =\n` +
      `listen_addr = 127.0.0.1\nlisten_port = ${listenPort}\nauth_type = scram-sha-256\nauth_file = users\n${settings}\n`,
  );
  const bouncer = spawn(findProgram('pgbouncer')!, ['pgbouncer.ini'], { ...UNPRIVILEGED, cwd: folder });
  const closed = once(bouncer, 'close');
  onTestFinished(async () => {
    bouncer.kill('SIGKILL');
    await closed;
    await rm(folder, { recursive: true });
  });
  let log = '';
  bouncer.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log).toContain('process up');
  return `postgresql://${username}:${password}@127.0.0.1:${listenPort}${pathname}`;
}
