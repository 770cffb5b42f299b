import { InputError } from '../../../model/input-error.ts';
import { findHeader, HEADER_SEARCH_ROWS } from '../header/find-header.ts';
import { quoted } from '../problems.ts';
import type { ListTable } from '../reading.ts';
import { readSheetCells } from './sheet-cells.ts';
import { openWorkbook, type Sheet, type Workbook } from './workbook.ts';

function chosenSheet(sheets: Sheet[], choice: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === choice) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === choice.trim().toLowerCase()) ??
    sheets[Number(choice) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => quoted(name)).join(', ');
  throw new InputError(`The workbook has no sheet ${quoted(choice)}. Its sheets are ${names}.`);
}

/** Past this many cells, a sheet is taken to hold a list unseen, and so the user is asked. */
const MAX_SEARCHED_CELLS = 300_000;

function sheetsWithLists(workbook: Workbook, sheets: Sheet[]): Sheet[] {
  let searched = 0;
  return sheets.filter((sheet) => {
    if (searched > MAX_SEARCHED_CELLS) return true;
    const { rows } = readSheetCells(workbook, sheet, HEADER_SEARCH_ROWS + 2);
    searched += rows.reduce((sum, cells) => sum + cells.length, 0);
    return rows.length > (findHeader(rows)?.lastRow ?? Infinity);
  });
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

  const visible = sheets.filter(({ hidden }) => !hidden);
  const lists = sheetsWithLists(workbook, visible);
  const table = tableOf(lists[0] ?? visible[0] ?? sheets[0]!);
  return lists.length > 1 ? { ...table, listSheets: lists.map(({ name }) => name) } : table;
}
