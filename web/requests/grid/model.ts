import type { ReactNode } from 'react';

export const ROW_HEIGHT = 28;

/** Counted from 0. */
export interface Position {
  row: number;
  column: number;
}

export interface Selection {
  /** The cell that typing goes to. */
  active: Position;
  /** The opposite corner of the selected range. */
  reach: Position;
}

export interface Range {
  top: number;
  left: number;
  height: number;
  width: number;
}

export interface GridColumn {
  title: string;
  /** A CSS grid track, such as "120px" or "minmax(160px, 1fr)". It widens to fit the content. */
  width: string;
  numeric?: boolean;
  readOnly?: boolean;
  /** Says what belongs in the column. */
  hint?: string;
  /** Stands in for the title in the header. */
  control?: ReactNode;
}

export interface GridCell {
  text: string;
  tone?: 'problem' | 'warning' | 'muted' | 'heading' | 'added' | 'removed' | 'changed';
  /** Shown faintly while the cell is empty, for a value that comes from elsewhere. */
  placeholder?: string;
  /** Shown beside the cell while it is active. */
  note?: string;
  /** How many open comments it has. */
  comments?: number;
}

export interface GridContent {
  columns: GridColumn[];
  rowCount: number;
  /** The rows that hold something, where empty ones follow for typing into. */
  filledRowCount?: number;
  cellAt: (position: Position) => GridCell;
}

export interface Suggestion {
  text: string;
  detail: string;
}

export interface GridEditing {
  /** For the cell that is being typed in. */
  suggestions?: Suggestion[];
  /** Sets a block of cells, as one step. */
  write: (corner: Position, cells: string[][]) => void;
  /** Hears each keystroke in a cell. A `write` follows when the cell is left. */
  type?: (position: Position, text: string) => void;
  /** May take pasted text for itself, by returning true. */
  takePaste?: (text: string, corner: Position) => boolean;
  undo: () => void;
  redo: () => void;
}

export function selectionAt(position: Position): Selection {
  return { active: position, reach: position };
}

export function rangeOf({ active, reach }: Selection): Range {
  return {
    top: Math.min(active.row, reach.row),
    left: Math.min(active.column, reach.column),
    height: Math.abs(active.row - reach.row) + 1,
    width: Math.abs(active.column - reach.column) + 1,
  };
}

export function contains({ top, left, height, width }: Range, { row, column }: Position): boolean {
  return row >= top && row < top + height && column >= left && column < left + width;
}

/** One value for each cell of a range, row by row. */
export function blockOf(
  { top, left, height, width }: Range,
  textAt: (position: Position) => string,
): string[][] {
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => textAt({ row: top + row, column: left + column })),
  );
}

export function clamp({ row, column }: Position, { rowCount, columns }: GridContent): Position {
  return {
    row: Math.max(0, Math.min(row, rowCount - 1)),
    column: Math.max(0, Math.min(column, columns.length - 1)),
  };
}
