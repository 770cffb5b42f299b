import type { Parameter } from '../../model/parameter.ts';
import { MAX_PARAMETERS } from '../../model/validation/limits.ts';

export const MAX_LIST_BYTES = 20 * 1024 * 1024;
export const MAX_LIST_ROWS = MAX_PARAMETERS;

/** `format` is a number format that gives no size, and `conversion` a polynomial, a table or states. */
export const MEANING_LIST_FIELDS = [
  'format',
  'scale',
  'offset',
  'polynomial',
  'table',
  'states',
  'conversion',
  'min',
  'max',
  'range',
  'source',
] as const;

export type MeaningColumn = (typeof MEANING_LIST_FIELDS)[number];

/**
 * What a column can hold. `period` stands in for `rate`, and `words` or `type` for `bits`. So does the span
 * from `firstBit` to `lastBit`; without the second, the first holds ranges such as 11-29.
 */
export const LIST_FIELDS = [
  'name',
  'rate',
  'period',
  'rateUnit',
  'bits',
  'words',
  'type',
  'firstBit',
  'lastBit',
  'count',
  'units',
  'description',
  'kind',
  'group',
  'exact',
  'priority',
  'minRate',
  ...MEANING_LIST_FIELDS,
] as const;

export type ListField = (typeof LIST_FIELDS)[number];

/** The column of each field, counted from 0. */
export type ColumnMapping = Partial<Record<ListField, number>>;

export type DecimalMark = '.' | ',';

/** All optional: each setting overrides what the reader would work out, or settles what it cannot. */
export interface ListOptions {
  /** The size of a word, for sizes given in words or not at all. 16 by default. */
  wordBits?: number;
  /** A sheet's name, or its number counted from 1. */
  sheet?: string;
  encoding?: string;
  separator?: string;
  decimalMark?: DecimalMark;
  /** Counted from 1; 0 says that there is no header. */
  headerRow?: number;
  /** A column by its heading, its letter or its number from 1; null leaves the field out. */
  columns?: Partial<Record<ListField, string | null>>;
  /** What a row may leave out: a catalogue needs no rates, and a request that draws on one needs no sizes. */
  mayLack?: 'rate' | 'bits';
  /** For a catalogue, which others draw on: a meaning that cannot be used is a problem, and no size is assumed. */
  strict?: boolean;
}

/** The cells of a file or a sheet, before any meaning is given to them. */
export interface ListTable {
  /** Row 1 of the file is `rows[0]`. Rows differ in length. */
  rows: string[][];
  /** For each row, the columns that a workbook stored as numbers: their decimal mark is always a point. */
  numberCells?: (number[] | undefined)[];
  /** Rows, counted from 1, that a workbook hides or strikes through. */
  concealedRows?: number[];
  /** What was struck out of cells that have other text too, and is left out of `rows`. */
  struckText?: { row: number; column: number; text: string }[];
  /** What else the file looks like, such as "source code", in case it proves to be no list. */
  resembles?: string;
  separator?: string;
  encoding?: string;
  /** Whether the encoding was worked out from the letters, since the file does not mark it. */
  encodingInferred?: boolean;
  sheet?: string;
  /** Every sheet of the workbook. */
  sheets?: string[];
  /** The sheets that hold a list, where there are several and none was chosen. */
  listSheets?: string[];
}

export interface ListProblem {
  /** The cause alone. `describeProblem` adds the place. */
  message: string;
  /** As a spreadsheet numbers it, from 1. */
  row?: number;
  /** Counted from 0. */
  column?: number;
  parameter?: string;
  /** The setting that would settle it. */
  option?: 'sheet' | 'encoding' | 'decimalMark' | 'columns';
}

export interface UnusedColumn {
  /** Counted from 0. */
  column: number;
  heading: string;
}

export interface ListReading {
  /** The rows that could be read. They are the whole list only when `problems` is empty. */
  parameters: Parameter[];
  /** The row that each parameter came from. */
  parameterRows: number[];
  /** The rows that leave out what `mayLack` allows. Their parameters stand in with 1 Hz, or with one word. */
  lackingRows?: number[];
  problems: ListProblem[];
  warnings: ListProblem[];
  table: ListTable;
  /** Counted from 1; 0 when there is none. */
  headerRow: number;
  columns: ColumnMapping;
  /** The columns of x, x^2 and so on, where that of the polynomial holds only its constant. */
  coefficientColumns?: number[];
  /** Of the first table, like `columns`. The warnings name those of every table. */
  unusedColumns?: UnusedColumn[];
}
