import { describeProblem, parametersOf } from '../../shared/formats/list/problems.ts';
import { readList } from '../../shared/formats/list/read-list.ts';
import { MAX_LIST_BYTES, type ListProblem } from '../../shared/formats/list/reading.ts';
import { chooseLink } from '../../shared/formats/tmats/link.ts';
import { looksLikeTmats, readTmats } from '../../shared/formats/tmats/read-tmats.ts';
import { InputError } from '../../shared/model/input-error.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { readInputFile } from './files.ts';
import type { ListFlags } from './list-flags.ts';
import { warn } from './terminal.ts';

const FLAGS: Record<NonNullable<ListProblem['option']>, string> = {
  sheet: '--sheet NAME',
  encoding: '--encoding NAME',
  decimalMark: '--decimal-mark point|comma',
  columns: '--column FIELD=COLUMN',
};

function describeWithFlag(problem: ListProblem): string {
  return describeProblem(problem) + (problem.option ? ` [${FLAGS[problem.option]}]` : '');
}

function tmatsParameters(bytes: Uint8Array, linkName: string | undefined): Parameter[] {
  const reading = readTmats(bytes);
  const link = chooseLink(reading, linkName);
  for (const note of [...reading.notes, ...link.notes]) warn(note);
  if (link.parameters.length === 0) throw new InputError(`Link "${link.name}" has no measurements.`);
  return link.parameters;
}

/** The parameters of a list or a TMATS file. Warnings go to standard error; problems are one InputError. */
export async function loadList(path: string, flags: ListFlags, wordBits: number): Promise<Parameter[]> {
  const bytes = await readInputFile(path, MAX_LIST_BYTES);
  if (looksLikeTmats(bytes)) return tmatsParameters(bytes, flags.link);
  if (flags.link !== undefined) throw new InputError(`--link is for TMATS files, and ${path} is not one.`);
  const reading = await readList(bytes, { ...flags, columns: flags.column, wordBits });
  if (flags.sheet !== undefined && !reading.table.sheets) {
    throw new InputError(`--sheet is for XLSX workbooks, and ${path} is not one.`);
  }
  for (const warning of reading.warnings) warn(describeWithFlag(warning));
  return parametersOf(reading, describeWithFlag);
}
