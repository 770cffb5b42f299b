import { readFileSync } from 'node:fs';
import { link, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../../shared/model/input-error.ts';
import { errorCode } from '../../runtime/errors.ts';

/**
 * Text that names a living process, and no later one that reuses its id after a reboot or in a new container.
 * Only Linux tells a process's start time; elsewhere the id has to do.
 */
export function processIdentity(pid: number): string | undefined {
  if (!(pid > 0)) return undefined;
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && String(pid);
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [state, startTime] = [fields[0], fields[19]];
    return state === 'Z' ? undefined : `${pid} ${startTime}`;
  } catch (error) {
    return errorCode(error) === 'EPERM' ? String(pid) : undefined;
  }
}

/** A link appears with its content or not at all, so nobody reads a half-written lock. */
async function createLock(file: string): Promise<boolean> {
  const draft = `${file}.${process.pid}`;
  await writeFile(draft, processIdentity(process.pid)!);
  try {
    await link(draft, file);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  } finally {
    await rm(draft);
  }
}

/** Makes this process the folder's one owner, taking over from one that died. Returns the way to let go. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const file = path.join(folder, 'cyclemap.lock');
  const remove = (): Promise<void> => rm(file, { force: true });
  while (!(await createLock(file))) {
    const owner = await readFile(file, 'utf8').catch(() => '');
    const pid = Number.parseInt(owner);
    if (processIdentity(pid) === owner) {
      throw new InputError(
        `The data folder ${folder} is already in use by another Cyclemap (process ${pid}). Stop it, or set CYCLEMAP_DATA_DIR to another folder.`,
      );
    }
    await remove();
  }
  return remove;
}
