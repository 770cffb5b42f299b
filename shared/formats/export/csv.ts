import { stringify } from 'csv-stringify/browser/esm/sync';
import type { DataCycleMap } from '../../model/map.ts';
import { isMeaningField } from '../../model/meaning/cells.ts';
import { shortened } from '../../model/text.ts';
import type { VersionRecord } from '../provenance/context.ts';
import { noticesOf } from '../provenance/marks.ts';
import { rowsOf, type TableColumn } from './parameter-table.ts';

/** What makes a spreadsheet take a cell for a formula, in ASCII and in full width. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e-?\d+)?$/;
/** A spreadsheet spills a longer one into the next row. */
const LONGEST_CELL = 32_000;

/** CSV in which no text can run as a formula, with the texts that needed an apostrophe for that. */
export function writeCsv(rows: (string | number)[][]): { text: string; escaped: Set<string> } {
  const escaped = new Set<string>();
  const asText = (cell: string): string => {
    if (!FORMULA_START.test(cell) || NEGATIVE_NUMBER.test(cell)) return cell;
    escaped.add(cell);
    return `'${cell}`;
  };
  // Where a spreadsheet splits at semicolons or tabs, quotes keep what follows one from starting a cell.
  const text = stringify(rows, {
    cast: { string: asText },
    quoted_match: /[;\t\r\n]/,
    record_delimiter: 'windows',
  });
  return { text, escaped };
}

/** Excel needs a byte order mark to read UTF-8, and scripts are better off without one. */
export function markedForExcel(text: string): string {
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** CSV has no place for a heading, so a column marks each row with the version's state, and the first has its notices. */
export function writeTableCsv(
  table: TableColumn[],
  map: DataCycleMap,
  version: VersionRecord | undefined,
): { text: string; alterations: string[] } {
  const state = map.draft ? 'DRAFT' : version?.state;
  const status = [state, !map.draft && map.warnings?.length && 'NOT FIT TO FLY'].filter(Boolean).join(', ');
  const notices = shortened(noticesOf(map).join(' ').replace(/\s+/g, ' '), LONGEST_CELL);
  const { length } = table[0]!.values;
  const marks = [
    { key: 'status', title: '', values: Array<string>(length).fill(status) },
    {
      key: 'version_notices',
      title: '',
      values: Array.from({ length }, (_, row) => (row === 0 ? notices : '')),
    },
  ];
  // A script may count columns, so those that later releases added come last.
  const isLate = ({ key }: TableColumn): boolean => isMeaningField(key) || key === 'test_reading';
  const columns = [...table.filter((column) => !isLate(column)), ...marks, ...table.filter(isLate)];
  const { text, escaped } = writeCsv([
    columns.map(({ key }) => key),
    ...rowsOf(columns, (value) => (typeof value === 'object' ? value.rate : value)),
  ]);
  return {
    text: markedForExcel(text),
    alterations: [...escaped].map(
      (cell) => `"${shortened(cell, 200)}" has an apostrophe in front, so that no spreadsheet runs it.`,
    ),
  };
}
