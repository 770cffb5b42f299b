import { existsSync } from 'node:fs';
import path from 'node:path';

/** The system's programs that some tests need, and skip without. */
export const TEST_PROGRAMS = ['pgbouncer', 'openssl'] as const;

export function findProgram(name: (typeof TEST_PROGRAMS)[number]) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin'];
  return folders.map((folder) => path.join(folder, name)).find((file) => existsSync(file));
}
