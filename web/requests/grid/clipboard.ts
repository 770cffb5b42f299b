import { visibleText } from '@shared/formats/list/cells/cell.ts';
import { splitCells } from '@shared/formats/list/text/split-cells.ts';
import { InputError } from '@shared/model/input-error.ts';

function copiedCell(text: string): string {
  // A spreadsheet would run what starts like a formula.
  const inert = /^[=+\-@]/.test(text) ? `'${text}` : text;
  return /^"|[\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Cells as spreadsheets exchange them: tabs between cells, a line for each row. */
export function copiedText(cells: string[][]): string {
  return cells.map((row) => row.map(copiedCell).join('\t')).join('\n');
}

function splitPasted(text: string): string[][] {
  try {
    return splitCells(text, '\t');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Spreadsheets copy a cell that merely starts with a quotation mark as it is.
    return text
      .trimEnd()
      .split(/\r\n|\r|\n/)
      .map((line) => line.split('\t'));
  }
}

export function pastedCells(text: string): string[][] {
  return splitPasted(text).map((row) => row.map(visibleText));
}
