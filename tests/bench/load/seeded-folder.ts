import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Processes } from '../../support/processes.ts';
import { RemoteUser } from '../../support/remote-user.ts';
import { seedSite, type Site } from './seed.ts';

/** Stores the missions under `home` unless they are there, and copies them to `copy`, so that every run starts alike. */
export async function copySeededFolder(
  processes: Processes,
  home: string,
  missionCount: number,
  copy: string,
): Promise<Site> {
  const [data, siteFile] = [path.join(home, `${missionCount}`), path.join(home, `${missionCount}.json`)];
  if (!existsSync(siteFile)) {
    console.error(`Storing ${missionCount} missions…`);
    await rm(data, { recursive: true, force: true });
    await mkdir(home, { recursive: true });
    const server = await processes.serve(['--no-pages'], { CYCLEMAP_DATA_DIR: data });
    const site = await seedSite(await RemoteUser.setUp(server), missionCount);
    await processes.stopAll();
    await writeFile(siteFile, JSON.stringify(site));
  }
  // Node's own copy would not keep the owner, which PostgreSQL checks.
  execFileSync('cp', ['-a', data, copy]);
  // Or the kernel would write the copy out in the middle of the measurement.
  execFileSync('sync');
  return JSON.parse(await readFile(siteFile, 'utf8'), (_, value) =>
    value?.cookie ? new RemoteUser(value.url, value.cookie) : value,
  );
}
