import { CsvError, parse, type Options } from 'csv-parse/browser/esm/sync';
import { InputError } from '../../../model/input-error.ts';
import { MAX_TABLE_ROWS, TableBudget, tooManyRows } from '../table-budget.ts';

const MAX_LINE_LENGTH = 500_000;

/** Spreadsheets write a row of bare separators for every formatted row, up to a million of them. */
function withoutEmptyTail(text: string, separator: string): string {
  let end = text.length;
  const empty = `${separator} \t\r\n\0\u001a`;
  while (end > 0 && empty.includes(text[end - 1]!)) end--;
  const lineEnd = text.slice(end).search(/[\n\u001a]/); // eslint-disable-line no-control-regex -- DOS ends a file so
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

/** Refuses in one quick pass what would take the parser long. */
function checkLines(text: string): void {
  let lines = 0;
  for (let start = 0; start < text.length; lines++) {
    const next = text.indexOf('\n', start);
    const end = next < 0 ? text.length : next;
    if (end - start > MAX_LINE_LENGTH) {
      throw new InputError(`Line ${lines + 1} is ${end - start} characters long, which no row of a list is.`);
    }
    start = end + 1;
  }
  if (lines > MAX_TABLE_ROWS) throw tooManyRows();
}

function parseRows(text: string, separator: string, rtrim: boolean): string[][] {
  const budget = new TableBudget();
  const rows: string[][] = [];
  const options: Options = {
    delimiter: separator,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    rtrim,
    on_record: (cells: string[]) => {
      budget.spend(cells);
      rows.push(cells);
      return null;
    },
  };
  try {
    parse(text, options);
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // With `rtrim`, text after a closing quote is an error. Without it, `"Big" gauge` is kept as it stands.
    if (rtrim && error.code !== 'CSV_QUOTE_NOT_CLOSED') return parseRows(text, separator, false);
    throw new InputError(`Row ${rows.length + 1}: a cell starts with a quotation mark that is never closed.`);
  }
}

/** Columns lined up with blanks. Where the lines have wide gaps, one blank does not separate. */
function splitAtBlanks(text: string): string[][] {
  const budget = new TableBudget();
  const gap = /\S {2,}\S/.test(text) ? / {2,}|\t/ : /[ \t]/;
  return text.split('\n').map((line) => {
    const cells = line.trim().split(gap);
    budget.spend(cells);
    return cells;
  });
}

/** The cells of delimited text, with any line ends. */
export function splitCells(text: string, separator: string): string[][] {
  const lines = withoutEmptyTail(text.replace(/\r{1,2}\n|\r/g, '\n'), separator);
  checkLines(lines);
  return separator === ' ' ? splitAtBlanks(lines) : parseRows(lines, separator, true);
}
