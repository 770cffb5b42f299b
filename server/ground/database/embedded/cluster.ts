import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { appendFile, chown, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { InputError } from '../../../../shared/model/input-error.ts';
import { processIdentity } from './folder-lock.ts';
import { claimantOf } from './postmaster.ts';
import { majorVersion, UNPRIVILEGED, type RunProgram } from './programs.ts';

const USER = 'cyclemap';
const PASSWORD_FILE = 'cyclemap.password';
const SETTINGS_FILE = 'cyclemap.conf';
const LOG_FILE = 'postgres.log';
const PID_FILE = 'postmaster.pid';
/** Above the highest process id that Linux gives. */
const UNUSED_PID = 2 ** 22 + 1;
/** A PGSSLMODE or PGOPTIONS that is meant for another server must not steer connections to this one. */
const URL_QUERY = 'sslmode=disable&options=-cjit%3Doff';

async function writePrivateFile(file: string, text: string): Promise<void> {
  await writeFile(file, text, { mode: 0o600 });
  if (UNPRIVILEGED) await chown(file, UNPRIVILEGED.uid, UNPRIVILEGED.gid);
}

/** `preferred` if nothing listens on it, or else any free port of the loopback address. */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer().listen(preferred, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** The files and the server process of one PostgreSQL cluster, which listens on loopback only. */
export class Cluster {
  /** The process that was last found to be this cluster's server. */
  private server?: string;

  constructor(
    private readonly folder: string,
    private readonly run: RunProgram,
  ) {}

  /** Builds the cluster aside and moves it into place, so that an interrupted first start leaves no ruin. */
  async createIfMissing(): Promise<void> {
    if (existsSync(this.folder)) return;
    const draft = `${this.folder}.new`;
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft, { mode: 0o700 });
    if (UNPRIVILEGED) await chown(draft, UNPRIVILEGED.uid, UNPRIVILEGED.gid);
    const password = randomBytes(24).toString('hex');
    await this.run('initdb', draft, [
      ...['--username', USER, '--auth', 'trust', '--encoding', 'UTF8', '--locale', 'C'],
      ...['--locale-provider', 'builtin', '--builtin-locale', 'C.UTF-8'],
    ]);
    await this.run(
      'postgres',
      draft,
      ['--single', 'postgres'],
      `ALTER ROLE ${USER} PASSWORD '${password}'\n`,
    );
    await writePrivateFile(path.join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n');
    await writePrivateFile(path.join(draft, PASSWORD_FILE), password);
    await appendFile(path.join(draft, 'postgresql.conf'), `include '${SETTINGS_FILE}'\n`);
    await rename(draft, this.folder);
  }

  /** PostgreSQL reads only the files of its own major version. */
  async requireOwnVersion(): Promise<void> {
    const [found, ours] = [Number.parseInt(await this.read('PG_VERSION')), await majorVersion()];
    if (Number.isNaN(found) || found === ours) return;
    const advice =
      found < ours
        ? 'To upgrade, run `cyclemap backup FILE` with the release that made it, then `cyclemap restore FILE` with this one and a new CYCLEMAP_DATA_DIR.'
        : 'Upgrade Cyclemap to open it.';
    throw new InputError(
      `${this.folder} was made by PostgreSQL ${found}, and this release has PostgreSQL ${ours}. ${advice}`,
    );
  }

  async isRunning(): Promise<boolean> {
    const lines = (await this.read(PID_FILE)).split('\n');
    const pid = Number(lines[0]);
    const identity = processIdentity(pid);
    if (lines[7]?.trim() !== 'ready' || identity === undefined) return false;
    if (identity !== this.server && ['ours', 'unsure'].includes(await claimantOf(pid, this.folder)))
      this.server = identity;
    return identity === this.server;
  }

  /** Keeps its last port if it can, so that workers on this machine find it again. */
  async start(): Promise<void> {
    await this.disownReusedPid();
    const port = await freePort(await this.port());
    const settings = [
      `port = ${port}`,
      "listen_addresses = '127.0.0.1'",
      "unix_socket_directories = ''",
      'max_connections = 200',
      // A failed statement's text and values may hold secrets.
      'log_min_error_statement = panic',
      'log_error_verbosity = terse',
      'log_checkpoints = off',
    ];
    await writePrivateFile(path.join(this.folder, SETTINGS_FILE), `${settings.join('\n')}\n`);
    try {
      await this.run('pg_ctl', this.folder, ['start', '--wait', '--timeout', '300', '--log', LOG_FILE]);
    } catch {
      const cause = (await this.read(LOG_FILE)).split('\n').findLast((line) => /FATAL|PANIC/.test(line));
      throw new InputError(
        `The embedded PostgreSQL did not start (see ${path.join(this.folder, LOG_FILE)}): ${cause ?? 'no reason given'}`,
      );
    }
  }

  async stop(): Promise<void> {
    if (await this.isRunning()) await this.run('pg_ctl', this.folder, ['stop', '--wait', '--mode', 'fast']);
  }

  async url(): Promise<string> {
    return `postgresql://${USER}:${await this.read(PASSWORD_FILE)}@127.0.0.1:${await this.port()}/postgres?${URL_QUERY}`;
  }

  /**
   * PostgreSQL will not start while the id in its lock file lives. The rest of the file stays, since that is how
   * it finds processes of its own that still have the data open.
   */
  private async disownReusedPid(): Promise<void> {
    const [pid, ...rest] = (await this.read(PID_FILE)).split('\n');
    if ((await claimantOf(Number(pid), this.folder)) !== 'other') return;
    await writePrivateFile(path.join(this.folder, PID_FILE), [UNUSED_PID, ...rest].join('\n'));
  }

  private async port(): Promise<number> {
    return Number(/^port = (\d+)/m.exec(await this.read(SETTINGS_FILE))?.[1] ?? 0);
  }

  private read(name: string): Promise<string> {
    return readFile(path.join(this.folder, name), 'utf8').catch(() => '');
  }
}
