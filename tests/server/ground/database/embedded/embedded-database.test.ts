import { execFileSync } from 'node:child_process';
import { chmod, cp, lstat, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  joinEmbeddedDatabase,
  startEmbeddedDatabase,
  type DatabaseServer,
} from '../../../../../server/ground/database/embedded/embedded-database.ts';
import { installedPackage, makeRunnable } from '../../../../../server/ground/database/embedded/programs.ts';
import { queryRows } from '../../../../support/database.ts';

let folder: string;
let first: DatabaseServer;

async function startTimeOf({ url }: DatabaseServer) {
  return (await queryRows(url, 'SELECT pg_postmaster_start_time()::text AS at'))[0]!.at;
}

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), 'cyclemap-embedded-'));
  await chmod(folder, 0o755);
  await mkdir(`${folder}/real`);
  await symlink(`${folder}/real`, `${folder}/link`);
  await (await startEmbeddedDatabase(`${folder}/link/first`)).release();
  execFileSync('cp', ['-a', `${folder}/real/first`, `${folder}/second`]);
  first = await startEmbeddedDatabase(`${folder}/link/first`);
});

afterAll(async () => {
  await first?.release();
  await rm(folder, { recursive: true });
});

test('a data folder is the same one by its link and by its real path', async () => {
  expect(await startTimeOf(await joinEmbeddedDatabase(`${folder}/real/first`))).toBe(
    await startTimeOf(first),
  );
});

test("a copy of the programs gets its libraries' links when it is reached through a link", async () => {
  const filter = async (file: string) => !file.endsWith('/share') && !(await lstat(file)).isSymbolicLink();
  await cp(installedPackage(), `${folder}/link/programs`, { recursive: true, filter });
  expect(await makeRunnable(`${folder}/link/programs`)).toBe(true);
});

test('another PostgreSQL with the process id that was left in the folder is neither used nor stopped', async () => {
  const before = await startTimeOf(first);
  const lockFile = 'postgres/postmaster.pid';
  execFileSync('cp', ['-a', `${folder}/real/first/${lockFile}`, `${folder}/second/${lockFile}`]);
  const second = await startEmbeddedDatabase(`${folder}/second`);
  expect(await startTimeOf(second).finally(second.release)).not.toBe(before);
  expect(await startTimeOf(first)).toBe(before);
});

test.each([
  [
    -1,
    /^\S+ was made by PostgreSQL \d+, and this release has .* `cyclemap backup FILE` with the release that.*$/,
  ],
  [+1, /Upgrade Cyclemap to open it\.$/],
])('a folder from a major version %d from ours gets one line that says what to do', async (step, line) => {
  const ours = Number(await readFile(`${folder}/real/first/postgres/PG_VERSION`, 'utf8'));
  await mkdir(`${folder}/other/postgres`, { recursive: true });
  await writeFile(`${folder}/other/postgres/PG_VERSION`, `${ours + step}\n`);
  await expect(startEmbeddedDatabase(`${folder}/other`)).rejects.toThrow(line);
});
