import { readTable } from '@shared/formats/list/read-table.ts';
import type { ListOptions, ListReading, ListTable } from '@shared/formats/list/reading.ts';
import { InputError } from '@shared/model/input-error.ts';

export function readingOf(table: ListTable, options: ListOptions): ListReading {
  try {
    // The sheet on screen is the user's choice, since the others are one click away.
    return readTable({ ...table, listSheets: undefined }, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = [{ message: error.message }];
    return { parameters: [], parameterRows: [], problems, warnings: [], table, headerRow: 0, columns: {} };
  }
}
