import { BLANK_LINE, type Line } from '../draft/line.ts';
import type { Lines } from '../draft/request-draft.ts';
import type { Position } from '../grid/model.ts';
import { LINE_COLUMNS } from './columns.ts';
import { markChoiceFor, readCell } from './read-cell.ts';

const RATE_COLUMN = LINE_COLUMNS.findIndex(({ field }) => field === 'rate');

/** The lines with a block of cells set as they stand. A line that stays the same stays the same object. */
export function withCells(lines: Lines, corner: Position, cells: string[][]): Lines {
  const length = Math.max(lines.length, corner.row + cells.length);
  return Array.from({ length }, (_, row): Line => {
    const line = lines[row] ?? BLANK_LINE;
    const changes = (cells[row - corner.row] ?? []).flatMap((text, offset) => {
      const field = LINE_COLUMNS[corner.column + offset]?.field;
      return field && line[field] !== text ? [[field, text] as const] : [];
    });
    return changes.length === 0 ? line : { ...line, ...Object.fromEntries(changes) };
  });
}

/** Each cell in its plain form. One that cannot be read stays as it was typed, and shows its problem. */
export function plainCells(cells: string[][], firstColumn: number, wordBits: number): string[][] {
  const choose = markChoiceFor(cells.map((row) => row[RATE_COLUMN - firstColumn] ?? ''));
  return cells.map((row) =>
    row.map((text, offset) => {
      const field = LINE_COLUMNS[firstColumn + offset]?.field;
      const cell = field && text !== '' ? readCell(field, text, wordBits, choose) : undefined;
      return cell?.ok ? cell.value : text;
    }),
  );
}

/** A reload in the middle of a cell can leave it as typed, which the server would not take. */
export function plainLines(lines: Lines, wordBits: number): Lines {
  // Line by line, since one such cell must not change how the others' marks are read.
  const cells = lines.flatMap((line) =>
    plainCells([LINE_COLUMNS.map(({ field }) => line[field])], 0, wordBits),
  );
  return withCells(lines, { row: 0, column: 0 }, cells);
}
