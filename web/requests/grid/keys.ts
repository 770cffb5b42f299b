import type { KeyboardEvent } from 'react';
import type { GridContent, Position } from './model.ts';

const PAGE_ROWS = 15;

export function hasCommandKey(event: KeyboardEvent): boolean {
  // AltGr, which types characters such as @ on many keyboards, reports itself as Ctrl with Alt.
  return (event.ctrlKey || event.metaKey) && !event.altKey;
}

/** Where a key that moves the cursor leads, perhaps past the edge; undefined for any other key. */
export function destinationOf(
  event: KeyboardEvent,
  from: Position,
  content: GridContent,
): Position | undefined {
  const { row, column } = from;
  const far = hasCommandKey(event);
  const lastRow = (content.filledRowCount ?? content.rowCount) - 1;
  const destinations: Record<string, Position> = {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? Math.max(row, lastRow) : row + 1, column },
    ArrowLeft: { row, column: far ? 0 : column - 1 },
    ArrowRight: { row, column: far ? Infinity : column + 1 },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? lastRow : row, column: Infinity },
  };
  return destinations[event.key];
}

/** The next cell in reading order, or the one before; undefined past either end, where Tab leaves the grid. */
export function tabDestination(
  { row, column }: Position,
  back: boolean,
  content: GridContent,
): Position | undefined {
  const width = content.columns.length;
  const index = row * width + column + (back ? -1 : 1);
  const rows = Math.min(content.rowCount, Math.max(row, content.filledRowCount ?? Infinity) + 1);
  return index < 0 || index >= rows * width
    ? undefined
    : { row: Math.floor(index / width), column: index % width };
}
