import { InputError } from '../../../model/input-error.ts';
import { MAX_COLUMNS, MAX_TABLE_ROWS, TableBudget, tooManyColumns, tooManyRows } from '../table-budget.ts';
import { linedUpCells } from './lined-up.ts';

/** Spreadsheets write a row of bare separators for every formatted row, up to a million of them. */
function withoutEmptyTail(text: string, separator: string): string {
  const dosEndOfFile = '\u001a';
  let end = text.length;
  const empty = `${separator} \t\n\0${dosEndOfFile}`;
  while (end > 0 && empty.includes(text[end - 1]!)) end--;
  while (end < text.length && text[end] !== '\n' && text[end] !== dosEndOfFile) end++;
  return text.slice(0, end);
}

/**
 * RFC 4180, forgiving blanks around quotes and quotes inside a cell. csv-parse reads the same, but makes an Error
 * for each row of another length and keeps no bound on a row, so ordinary files took it seconds and a gigabyte.
 */
class CellScanner {
  private readonly text: string;
  private readonly separator: string;
  private at = 0;

  constructor(text: string, separator: string) {
    this.text = text;
    this.separator = separator;
  }

  /** The next row, whose number is for messages; undefined at the end. */
  row(number: number): string[] | undefined {
    if (this.at > this.text.length) return undefined;
    const cells: string[] = [];
    do {
      while (this.text[this.at] === ' ') this.at++;
      const cell = this.text[this.at] === '"' ? this.quotedCell(number) : this.restOfCell();
      if (cells.push(cell) > MAX_COLUMNS) throw tooManyColumns(number);
    } while (this.text[this.at++] === this.separator);
    return cells;
  }

  private restOfCell(): string {
    const { text, separator, at: start } = this;
    let end = start;
    while (end < text.length && text[end] !== separator && text[end] !== '\n') end++;
    this.at = end;
    return text.slice(start, end).trimEnd();
  }

  private quotedCell(row: number): string {
    const { text, at: start } = this;
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0)
      throw new InputError(`Row ${row}: a cell starts with a quotation mark that is never closed.`);
    this.at = close + 1;
    const inside = text.slice(start + 1, close).replaceAll('""', '"');
    const after = this.restOfCell();
    // In `"Hot" side` the quotes are part of the text.
    return after === '' ? inside : `"${inside}"${after}`;
  }
}

/** The cells of text with any line ends. A blank as the separator stands for columns that are lined up. */
export function splitCells(text: string, separator: string): string[][] {
  const lines = withoutEmptyTail(text.replace(/\r{1,2}\n|\r/g, '\n'), separator);
  if (separator === ' ') return linedUpCells(lines);
  const scanner = new CellScanner(lines, separator);
  const budget = new TableBudget();
  const rows: string[][] = [];
  for (let cells = scanner.row(1); cells; cells = scanner.row(rows.length + 1)) {
    budget.spend(cells);
    if (rows.push(cells) > MAX_TABLE_ROWS) throw tooManyRows();
  }
  return rows;
}
