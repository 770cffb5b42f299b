import { InputError } from '../../../model/input-error.ts';
import { MAX_TABLE_ROWS, TableBudget, tooManyRows } from '../table-budget.ts';

/** As many as a spreadsheet has. */
const MAX_COLUMNS = 16_384;

function tooManyColumns(row: number): InputError {
  return new InputError(`Row ${row} has more than ${MAX_COLUMNS} cells, which no row of a list has.`);
}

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

/** Columns lined up with blanks. Where the lines have wide gaps, one blank does not separate. */
function blankSplitter(text: string): (number: number) => string[] | undefined {
  const gap = /\S {2,}\S/.test(text) ? / {2,}|\t/ : /[ \t]/;
  const lines = text.split('\n', MAX_TABLE_ROWS + 1);
  return (number) => {
    const cells = lines[number - 1]?.trim().split(gap, MAX_COLUMNS + 1);
    if (cells && cells.length > MAX_COLUMNS) throw tooManyColumns(number);
    return cells;
  };
}

/** The cells of delimited text, with any line ends. */
export function splitCells(text: string, separator: string): string[][] {
  const lines = withoutEmptyTail(text.replace(/\r{1,2}\n|\r/g, '\n'), separator);
  const scanner = new CellScanner(lines, separator);
  const rowAt = separator === ' ' ? blankSplitter(lines) : (number: number) => scanner.row(number);
  const budget = new TableBudget();
  const rows: string[][] = [];
  for (let cells = rowAt(1); cells; cells = rowAt(rows.length + 1)) {
    budget.spend(cells);
    if (rows.push(cells) > MAX_TABLE_ROWS) throw tooManyRows();
  }
  return rows;
}
