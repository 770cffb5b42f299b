// Runs the file commands of the last build, with a scratch folder that lasts for one test file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect } from 'vitest';
import { PACKAGE_ROOT } from '../../server/ground/runtime/package-root.ts';

export const folder = mkdtempSync(join(tmpdir(), 'cyclemap-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function save(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function start(args: string[], nodeFlags: string[] = []) {
  return spawn(process.execPath, [...nodeFlags, 'dist/server/cli/main.js', ...args], {
    cwd: PACKAGE_ROOT,
  });
}

export async function cyclemap(...args: string[]) {
  const child = start(args);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  expect(stderr).not.toMatch(/^\s+at /m);
  return { code, stdout, stderr };
}
