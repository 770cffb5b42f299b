import { visibleText } from '../cells/cell.ts';
import type { ListField } from '../reading.ts';
import { isUnit, isValue, readHeading, wordsOf } from './headings.ts';
import { isBlankOrRule } from './row.ts';

export const HEADER_SEARCH_ROWS = 100;
const MAX_HEADER_COLUMNS = 500;

export interface Header {
  /** Counted from 1; 0 for a table with no header. */
  row: number;
  /** The next row, where that continues the headings or gives their units. */
  lastRow: number;
  headings: string[];
  /** How many different fields the headings name. */
  fields: number;
}

function headerCells(cells: string[] | undefined): string[] {
  return (cells ?? []).slice(0, MAX_HEADER_COLUMNS).map(visibleText);
}

function fieldsIn(headings: string[]): Set<ListField> {
  return new Set(headings.flatMap((heading) => readHeading(heading)?.field ?? []));
}

function isComplete(fields: Set<ListField>): boolean {
  return (
    (fields.has('rate') || fields.has('period')) &&
    (fields.has('name') || fields.has('count') || fields.has('description'))
  );
}

/** Whether `lower` finishes the headings in `upper`, with units or with their second words. */
function continues(upper: string[], lower: string[]): boolean {
  if (lower.some(isValue)) return false;
  const isHeading = (cell: string): boolean => isUnit(cell) || readHeading(cell)?.certain === true;
  const nameCell = lower[upper.findIndex((cell) => readHeading(cell)?.field === 'name')] ?? '';
  const namesNothing = /^[^\p{L}\d]*$|^[([].*[)\]]$|^(?:text|string|n\/a)$/iu.test(nameCell);
  return (namesNothing || isHeading(nameCell)) && lower.slice(0, upper.length).some(isHeading);
}

function joinHeadings(upper: string[], lower: string[]): string[] {
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [top = '', bottom = ''] = [upper[column], lower[column]];
    const joined = top === bottom ? top : `${top} ${bottom}`.trim();
    if (readHeading(joined)?.certain) return joined;
    // "rate_hz" over "Hz" says it twice.
    if (
      isUnit(bottom) &&
      wordsOf(top.toLowerCase()).at(-1) === wordsOf(bottom.toLowerCase()).join('') &&
      !/mhz/i.test(bottom)
    )
      return top;
    if (isUnit(bottom)) return readHeading(top)?.field === 'units' ? top : joined;
    return [bottom, top].find((heading) => readHeading(heading)?.certain) ?? joined;
  });
}

/** The header that starts at a row, counted from 1, whether or not its headings are known. */
export function headerAt(rows: string[][], row: number): Header {
  const upper = headerCells(rows[row - 1]);
  const lower = row > 0 ? headerCells(rows[row]) : [];
  const twoRows = continues(upper, lower);
  const headings = twoRows ? joinHeadings(upper, lower) : upper;
  return { row, lastRow: twoRows ? row + 1 : row, headings, fields: fieldsIn(headings).size };
}

/** Details above a table, as in "Name:, Flight 12, Frequency:, 2250 MHz", have values beside their labels. */
function hasManyValues(cells: string[]): boolean {
  return cells.filter(isValue).length * 4 >= cells.filter(Boolean).length;
}

/** The header at a row, if one starts there that names both the parameters and their rates. */
export function completeHeaderAt(rows: string[][], row: number): Header | undefined {
  const filled = headerCells(rows[row - 1]).filter((cell) => cell !== '');
  if (filled.length < 2 || hasManyValues(filled)) return undefined;
  if (!filled.some((cell) => readHeading(cell))) return undefined;
  const header = headerAt(rows, row);
  if (!isComplete(fieldsIn(header.headings))) return undefined;
  if (header.lastRow === row) return header;
  // A row of group names adds nothing to a header that stands by itself, unless it has the units.
  const lower = headerAt(rows, row + 1);
  const selfContained = isComplete(fieldsIn(lower.headings)) && lower.fields >= header.fields;
  return selfContained && !filled.some((cell) => /[([]/.test(cell) || isUnit(cell)) ? lower : header;
}

export function findHeader(rows: string[][]): Header | undefined {
  for (let row = 1; row <= Math.min(rows.length, HEADER_SEARCH_ROWS); row++) {
    const header = completeHeaderAt(rows, row);
    if (header) return header;
  }
  return undefined;
}

/** For a table with no complete header: the row that comes closest, or none if the table starts with values. */
export function nearestHeader(rows: string[][]): Header {
  const top = rows.slice(0, HEADER_SEARCH_ROWS).map(headerCells);
  const isTabular = (cells: string[]): boolean => cells.filter((cell) => !isBlankOrRule(cell)).length > 1;
  const known = top.map((cells) => {
    const fields = hasManyValues(cells) ? 0 : fieldsIn(cells).size;
    // With a number among them, two words that could be headings may be a row's own cells.
    return fields < 3 && cells.some(isValue) ? 0 : fields;
  });
  if (known.some((fields) => fields > 1)) return headerAt(rows, known.indexOf(Math.max(...known)) + 1);
  const firstValues = top.findIndex((cells) => isTabular(cells) && cells.some(isValue));
  if (firstValues >= 0) return headerAt(rows, top.slice(0, firstValues).findLastIndex(isTabular) + 1);
  return headerAt(rows, top.findIndex((cells) => cells.some(Boolean)) + 1);
}
