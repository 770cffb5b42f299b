// These scripts run before anything is installed, so they are plain JavaScript and import only from Node.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const QUIET_TOOLS = {
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
  // Prisma downloads a native engine unless this names a file. Generating the client never runs it.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

export function readJson(file) {
  return JSON.parse(readFileSync(path.join(ROOT, file), 'utf8'));
}

/** Runs a command in the project's folder. Its output is shown only if it fails, and then this process ends. */
export function runQuietly(command, args, options = {}) {
  const child = spawn(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...QUIET_TOOLS },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  child.on('error', (error) => (output += error.message));
  return new Promise((resolve) => {
    child.on('close', (status) => {
      if (status === 0) return resolve();
      console.error(`${output}\nFailed: ${[command, ...args].join(' ')}`);
      process.exit(1);
    });
  });
}

/** The script behind a command that an installed package offers. */
export function binOf(packageName, command) {
  const { bin } = readJson(`node_modules/${packageName}/package.json`);
  return path.join(ROOT, 'node_modules', packageName, typeof bin === 'string' ? bin : bin[command]);
}

export function runTool(packageName, command, args) {
  return runQuietly(process.execPath, [binOf(packageName, command), ...args]);
}
