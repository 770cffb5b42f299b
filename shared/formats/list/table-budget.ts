import { InputError } from '../../model/input-error.ts';
import { MAX_LIST_ROWS } from './reading.ts';

/** Blank rows count here, so a full list may have a few after each parameter. */
export const MAX_TABLE_ROWS = MAX_LIST_ROWS * 5;
/** Titles and repeated headers come on top of the parameters. */
const MAX_FILLED_ROWS = MAX_LIST_ROWS + 5000;
const MAX_CELLS = 5_000_000;

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;

export function tooManyColumns(row: number): InputError {
  return new InputError(`Row ${row} has more than ${MAX_COLUMNS} cells, which no row of a list has.`);
}

export function tooManyRows(): InputError {
  return new InputError(
    `The list has more than ${MAX_LIST_ROWS.toLocaleString('en-US')} rows. Split it into parts.`,
  );
}

/** Stops a reader as soon as its table is too large, before it has used the time and the memory. */
export class TableBudget {
  private filledRows = 0;
  private cells = 0;

  spend(row: string[]): void {
    if (row.some((cell) => cell !== '') && ++this.filledRows > MAX_FILLED_ROWS) throw tooManyRows();
    this.spendCells(row.length);
  }

  spendCells(count: number): void {
    this.cells += count;
    if (this.cells > MAX_CELLS) {
      throw new InputError(
        'The table has more than 5 million cells. Delete the columns that are not needed.',
      );
    }
  }
}
