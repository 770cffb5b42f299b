import { readFile, stat } from 'node:fs/promises';
import { describeProblem, parametersOf } from '../../shared/formats/list/problems.ts';
import { readList } from '../../shared/formats/list/read-list.ts';
import { MAX_LIST_BYTES } from '../../shared/formats/list/reading.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import type { ListFlags } from './list-flags.ts';

/** The parameters of a list or a TMATS file. Warnings go to standard error; problems are one InputError. */
export async function loadList(path: string, flags: ListFlags, wordBits: number): Promise<Parameter[]> {
  const file = await stat(path).catch(() => undefined);
  if (!file) throw new InputError(`Cannot read ${path}: there is no such file.`);
  if (file.size > MAX_LIST_BYTES) throw new InputError(`${path} is larger than 20 MB.`);
  const reading = await readList(await readFile(path), { ...flags, columns: flags.column, wordBits });
  for (const warning of reading.warnings) process.stderr.write(`Warning: ${describeProblem(warning)}\n`);
  return parametersOf(reading);
}
