import { narrowed, visibleText } from '../cells/cell.ts';
import type { ListTable } from '../reading.ts';
import { isValue } from './headings.ts';

/** One row of a table, with its cells as a person sees them. */
export class Row {
  /** Counted from 1. */
  readonly number: number;
  readonly cells: string[];
  private readonly numberColumns: number[] | undefined;

  constructor(table: ListTable, index: number) {
    this.number = index + 1;
    this.cells = table.rows[index]!.map((cell) => cell && visibleText(cell));
    this.numberColumns = table.numberCells?.[index];
  }

  /** For a number or a keyword, whose width means nothing. */
  cell(column: number | undefined): string {
    return narrowed(this.written(column));
  }

  /** For a name or other free text. */
  written(column: number | undefined): string {
    return column === undefined ? '' : (this.cells[column] ?? '');
  }

  /** Whether a workbook stored the cell as a number. */
  isNumber(column: number): boolean {
    return this.numberColumns?.includes(column) ?? false;
  }

  filledCells(): string[] {
    return this.cells.filter((cell) => cell !== '');
  }

  /** Whether the row has a number, as a parameter does and a title or a header does not. */
  hasValues(): boolean {
    return this.cells.some(isValue);
  }
}

export function isBlankOrRule(cell: string): boolean {
  return /^(?:[-=_:+*~\s\u2500-\u257f]*|```\w*)$/.test(cell);
}

/** The rows that hold more than blanks, a rule of dashes or a code fence. */
export function filledRows(table: ListTable): Row[] {
  const rows: Row[] = [];
  table.rows.forEach((_, index) => {
    const row = new Row(table, index);
    if (!row.cells.every(isBlankOrRule)) rows.push(row);
  });
  return rows;
}
