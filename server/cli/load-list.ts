import { fileKindOf } from '../../shared/formats/file-kind/file-kind.ts';
import { holdsTmats } from '../../shared/formats/file-kind/kinds.ts';
import { describeProblem, parametersOf } from '../../shared/formats/list/problems.ts';
import { readList } from '../../shared/formats/list/read-list.ts';
import {
  MAX_LIST_BYTES,
  MEANING_LIST_FIELDS,
  type ListProblem,
  type ListReading,
} from '../../shared/formats/list/reading.ts';
import { chooseLink } from '../../shared/formats/tmats/link.ts';
import { readTmats } from '../../shared/formats/tmats/read-tmats.ts';
import { InputError } from '../../shared/model/input-error.ts';
import { formatCount } from '../../shared/model/number-text.ts';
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

const MOST_REPEATS = 5;

/** A sheet may say "n/a" in thousands of rows, which would bury the other warnings. */
function printWarnings({ warnings, columns }: ListReading, prefix: string): void {
  const meaningColumns = new Set(
    (['type', 'priority', 'minRate', ...MEANING_LIST_FIELDS] as const).flatMap(
      (field) => columns[field] ?? [],
    ),
  );
  const repeats = new Map<string, number>();
  for (const warning of warnings) {
    const { column = -1, message } = warning;
    if (meaningColumns.has(column)) repeats.set(message, (repeats.get(message) ?? 0) + 1);
    if ((repeats.get(message) ?? 0) <= MOST_REPEATS) warn(prefix + describeWithFlag(warning));
  }
  for (const [message, count] of repeats)
    if (count > MOST_REPEATS)
      warn(`${prefix}In ${formatCount(count - MOST_REPEATS, 'more row')}: ${message}`);
}

function tmatsParameters(bytes: Uint8Array, linkName: string | undefined, prefix: string): Parameter[] {
  const reading = readTmats(bytes);
  const link = chooseLink(reading, linkName);
  for (const note of [...reading.notes, ...link.notes]) warn(prefix + note);
  if (link.parameters.length === 0) throw new InputError(`Link "${link.name}" has no measurements.`);
  return link.parameters;
}

/** The parameters of a list or a TMATS file. Warnings go to standard error, after `prefix`; problems are one InputError. */
export async function loadList(
  path: string,
  flags: ListFlags,
  wordBits: number,
  prefix = '',
): Promise<Parameter[]> {
  const bytes = await readInputFile(path, MAX_LIST_BYTES);
  if (holdsTmats(fileKindOf(bytes))) return tmatsParameters(bytes, flags.link, prefix);
  if (flags.link !== undefined) throw new InputError(`--link is for TMATS files, and ${path} is not one.`);
  const reading = await readList(bytes, { ...flags, columns: flags.column, wordBits });
  if (flags.sheet !== undefined && !reading.table.sheets) {
    throw new InputError(`--sheet is for XLSX workbooks, and ${path} is not one.`);
  }
  printWarnings(reading, prefix);
  return parametersOf(reading, describeWithFlag);
}
