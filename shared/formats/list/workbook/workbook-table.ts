import { InputError } from '../../../model/input-error.ts';
import { findHeader, HEADER_SEARCH_ROWS } from '../header/find-header.ts';
import { quoted } from '../problems.ts';
import type { ListTable } from '../reading.ts';
import { readSheetCells } from './sheet-cells.ts';
import { openWorkbook, type Sheet } from './workbook.ts';

function chosenSheet(sheets: Sheet[], choice: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === choice) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === choice.trim().toLowerCase()) ??
    sheets[Number(choice) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => quoted(name)).join(', ');
  throw new InputError(`The workbook has no sheet ${quoted(choice)}. Its sheets are ${names}.`);
}

/** The chosen sheet of an XLSX workbook; without a choice, the first visible one that holds a list. */
export function workbookTable(bytes: Uint8Array, choice?: string): ListTable {
  const workbook = openWorkbook(bytes);
  const { sheets } = workbook;
  const tableOf = (sheet: Sheet): ListTable => ({
    ...readSheetCells(workbook, sheet),
    sheet: sheet.name,
    sheets: sheets.map(({ name }) => name),
  });
  if (choice !== undefined) return tableOf(chosenSheet(sheets, choice));
  if (sheets.length === 1) return tableOf(sheets[0]!);

  const filled = sheets
    .filter(({ hidden }) => !hidden)
    .map((sheet) => ({ sheet, rows: readSheetCells(workbook, sheet, HEADER_SEARCH_ROWS + 2).rows }))
    .filter(({ rows }) => rows.length > 0);
  const lists = filled.filter(({ rows }) => rows.length > (findHeader(rows)?.lastRow ?? Infinity));
  const table = tableOf((lists[0] ?? filled[0])?.sheet ?? sheets[0]!);
  return lists.length > 1 ? { ...table, listSheets: lists.map(({ sheet }) => sheet.name) } : table;
}
