#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../shared/model/input-error.ts';
import { PACKAGE_ROOT } from '../ground/runtime/package-root.ts';
import * as backup from './backup.ts';
import * as checkRecording from './check-recording.ts';
import * as check from './check.ts';
import * as exportMap from './export.ts';
import { refuseToReplace } from './files.ts';
import * as fit from './fit.ts';
import * as importTmats from './import.ts';
import * as read from './read.ts';
import * as resetPassword from './reset-password.ts';
import * as restore from './restore.ts';
import * as serve from './serve.ts';
import * as solve from './solve.ts';
import * as split from './split.ts';
import { note } from './terminal.ts';
import * as worker from './worker.ts';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

/** Each only declares its command, and imports what it needs when it runs, so a file command loads no server. */
const COMMANDS: { register(program: Command): void }[] = [
  serve,
  worker,
  solve,
  fit,
  split,
  check,
  read,
  importTmats,
  exportMap,
  checkRecording,
  backup,
  restore,
  resetPassword,
];

function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
    .version;
}

/** Prints the cause, never a stack trace, and gives the exit code. */
function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  // The reader of a pipe, such as `head`, has all that it wants.
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') return Number(process.exitCode ?? 0);
  note(`error: ${error instanceof Error ? error.message || error.name : String(error)}`);
  return error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILED;
}

function exitAfter(error: unknown): never {
  process.exit(report(error));
}

process.on('uncaughtException', exitAfter);
process.stdout.on('error', exitAfter);
// With nobody left to read the progress, the result is still worth finishing.
process.stderr.on('error', () => undefined);

const program = new Command('cyclemap')
  .description('Plan, verify, review and export IRIG 106 PCM data cycle maps.')
  .version(packageVersion())
  .showHelpAfterError('(add --help for usage)')
  .hook('preAction', (_program, command) =>
    refuseToReplace(command.args, command.opts<{ out?: string }>().out),
  )
  .exitOverride();
for (const command of COMMANDS) command.register(program);

try {
  await program.parseAsync();
} catch (error) {
  const code = report(error);
  // A failed start can leave connections open, so leave as soon as the output has drained.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
}
