// The process id that PostgreSQL left in its folder may since have gone to any program, another PostgreSQL included.
import { readFile, stat } from 'node:fs/promises';
import { processIdentity } from './folder-lock.ts';
import { succeeds, UNPRIVILEGED } from './programs.ts';

/** `unsure`: a living process that may be this folder's server, on a system that will not say. */
export type Claimant = 'ours' | 'other' | 'none' | 'unsure';

/** PostgreSQL works in its data folder. Undefined if we may not see where the process works. */
async function worksIn(pid: number, folder: string): Promise<boolean | undefined> {
  const cwd = `/proc/${pid}/cwd`;
  const [theirs, ours] = await Promise.all([stat(cwd).catch(() => undefined), stat(folder)]);
  if (theirs) return theirs.dev === ours.dev && theirs.ino === ours.ino;
  // In a container, root may not look into another user's process, but that user may.
  if (!UNPRIVILEGED) return undefined;
  if (await succeeds('test', [cwd, '-ef', '.'], folder)) return true;
  return (await succeeds('test', ['-d', cwd, '-a', '!', cwd, '-ef', '.'], folder)) ? false : undefined;
}

/** Who has the process id that the cluster in `folder` names as its server's. */
export async function claimantOf(pid: number, folder: string): Promise<Claimant> {
  if (processIdentity(pid) === undefined) return 'none';
  if (process.platform !== 'linux') return 'unsure';
  const isHere = await worksIn(pid, folder);
  if (isHere !== undefined) return isHere ? 'ours' : 'other';
  const [status, { uid }] = await Promise.all([
    readFile(`/proc/${pid}/status`, 'utf8').catch(() => undefined),
    stat(folder),
  ]);
  if (status === undefined) return 'none';
  // PostgreSQL runs only as the owner of its folder.
  return /^Name:\tpostgres$/m.test(status) && status.includes(`\nUid:\t${uid}\t`) ? 'unsure' : 'other';
}
