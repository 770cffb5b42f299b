import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../server/ground/runtime/package-root.ts';

export type Environment = Record<string, string>;

const CLI = path.join('dist', 'server', 'cli', 'main.js');

/** The developer's own settings must never point a test at real data, or at a real mail server. */
function cleanEnvironment() {
  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(DATABASE_URL|SMTP_URL|HOST|CYCLEMAP_.*|NODE_ENV|VITEST.*|TEST)$/.test(name),
    ),
  );
}

/** The built `cyclemap` command as a real process. */
export class CyclemapProcess {
  stdout = '';
  stderr = '';
  /** Null if a signal ended it. */
  readonly exitCode: Promise<number | null>;
  private readonly child: ChildProcess;
  private hasEnded = false;

  constructor(args: string[], env: Environment, root = PACKAGE_ROOT) {
    this.child = spawn(process.execPath, [path.resolve(root, CLI), ...args], {
      env: { ...cleanEnvironment(), PORT: '0', ...env },
    });
    this.child.stdout!.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr!.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.exitCode = once(this.child, 'close').then(([code]) => {
      this.hasEnded = true;
      return code;
    });
  }

  get pid() {
    return this.child.pid!;
  }

  /** The entries logged so far with this message. */
  logged(message: string): Record<string, string>[] {
    const complete = this.stderr.split('\n').slice(0, -1);
    return complete
      .filter((line) => line.endsWith(`"msg":${JSON.stringify(message)}}`))
      .map((line) => JSON.parse(line));
  }

  /** The first entry with this message and these fields, once it is logged. */
  async awaitLog(message: string, fields: Record<string, string> = {}) {
    const find = () =>
      this.logged(message).find((entry) =>
        Object.entries(fields).every(([name, value]) => entry[name] === value),
      );
    while (!find()) {
      if (this.hasEnded) throw new Error(`The process ended before it logged "${message}":\n${this.stderr}`);
      await Promise.race([once(this.child.stderr!, 'data'), this.exitCode]);
    }
    return find()!;
  }

  get input() {
    return this.child.stdin!;
  }

  /** As the reader of a pipe does when it fails. */
  closeOutput() {
    this.child.stdout!.destroy();
  }

  signal(signal: NodeJS.Signals) {
    this.child.kill(signal);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.signal(signal);
    return this.exitCode;
  }
}

/** Starts processes, and remembers them so that none outlives its test. */
export class Processes {
  private readonly started: CyclemapProcess[] = [];

  /** `root` is another built copy of Cyclemap to run. */
  constructor(private readonly root?: string) {}

  start(args: string[], env: Environment) {
    const started = new CyclemapProcess(args, env, this.root);
    this.started.push(started);
    return started;
  }

  /** Runs a command to its end. */
  async run(args: string[], env: Environment, input?: Uint8Array) {
    const command = this.start(args, env);
    if (input) command.input.end(input);
    return { exitCode: await command.exitCode, stdout: command.stdout, stderr: command.stderr };
  }

  async serve(flags: string[], env: Environment) {
    const server = this.start(['serve', ...flags], env);
    return Object.assign(server, { url: (await server.awaitLog('server ready')).url! });
  }

  async worker(env: Environment, flags: string[] = []) {
    const worker = this.start(['worker', ...flags], env);
    await worker.awaitLog('worker ready');
    return worker;
  }

  async stopAll() {
    const all = this.started.splice(0);
    for (const each of all) each.signal('SIGCONT');
    await Promise.all(all.map((each) => each.stop()));
  }
}
