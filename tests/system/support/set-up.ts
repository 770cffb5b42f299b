import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect } from 'vitest';
import { processIdentity } from '../../../server/ground/database/embedded/folder-lock.ts';
import { Processes } from '../../support/processes.ts';

export const API_ONLY = ['--no-pages', '--no-worker'];

/** Call at the top of a test file. Its processes are stopped, and its folders removed, when the file ends. */
export function useMachine() {
  const processes = new Processes();
  const folders: string[] = [];
  afterAll(async () => {
    await processes.stopAll();
    await Promise.all(folders.map((folder) => rm(folder, { recursive: true })));
  });
  /** Private to this user, which as root is the hard case for the embedded database. */
  const newFolder = async () => {
    const folder = await mkdtemp(path.join(tmpdir(), 'cyclemap-test-'));
    folders.push(folder);
    return folder;
  };
  return { processes, newFolder };
}

/** The process of a data folder's PostgreSQL, if it is running. */
export async function postgresPid(dataFolder: string) {
  const pid = Number.parseInt(
    await readFile(path.join(dataFolder, 'postgres', 'postmaster.pid'), 'utf8').catch(() => ''),
  );
  return processIdentity(pid) ? pid : undefined;
}

export async function healthOf(url: string) {
  return (await fetch(`${url}/healthz`)).status;
}

export function expectOneLine(
  result: { exitCode: number | null; stdout: string; stderr: string },
  line: RegExp,
) {
  expect(result).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringMatching(/^error: [^\n]+\n$/) });
  expect(result.stderr).toMatch(line);
}
