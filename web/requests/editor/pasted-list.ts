import { findHeader, HEADER_SEARCH_ROWS } from '@shared/formats/list/header/find-header.ts';
import { MAX_LIST_ROWS } from '@shared/formats/list/reading.ts';
import { pastedCells } from '../grid/clipboard.ts';
import type { Position } from '../grid/model.ts';

/** Whether pasted text needs the preview: it has a header, is CSV, or would not fit where it is pasted. */
export function needsPreview(text: string, corner: Position, columnCount: number): boolean {
  const cells = pastedCells(text);
  const room = columnCount - corner.column;
  if (corner.row + cells.length > MAX_LIST_ROWS || cells.some((row) => row.slice(room).some(Boolean)))
    return true;
  if (cells.length < 2) return false;
  const top = cells.slice(0, HEADER_SEARCH_ROWS);
  const likeCsv =
    corner.column === 0 && !text.includes('\t') && top.some(([line = '']) => /[,;|] ?"?\d/.test(line));
  return likeCsv || findHeader(top) !== undefined;
}
