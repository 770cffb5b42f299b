// What the rules that judge a column have in common.
import { columnLetters } from '../column-letters.ts';
import { quoted } from '../problems.ts';
import type { ColumnMapping, ListProblem } from '../reading.ts';
import type { Header } from './find-header.ts';
import type { Heading } from './headings.ts';
import type { Row } from './row.ts';

export interface ColumnSampler {
  /** The filled cells of a column, from the rows that have values. */
  (column: number): string[];
  /** The first of those rows, for comparing one column with another. */
  rows: Row[];
}

export interface Candidate extends Heading {
  column: number;
}

export interface Mapping {
  columns: ColumnMapping;
  problems: ListProblem[];
  warnings: ListProblem[];
}

/** What a column's heading, neighbours and values together say against its heading alone. */
export interface Verdict {
  /** `no`: it holds something else. `unclear`: the user must say. `likely`: it is read, with a warning. */
  holds: 'no' | 'unclear' | 'likely';
  /** Follows the column's label. */
  remark: string;
}

export function columnLabel({ headings }: Header, column: number): string {
  return `column ${columnLetters(column)} (${quoted(headings[column] ?? '')})`;
}

export function noteOn(header: Header, column: number, remark: string): ListProblem {
  return { row: header.row, column, message: `${columnLabel(header, column)} ${remark}`, option: 'columns' };
}
