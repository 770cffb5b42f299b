import { useMemo, useState } from 'react';
import {
  LIST_FIELDS,
  type ColumnMapping,
  type ListOptions,
  type ListReading,
  type ListTable,
} from '@shared/formats/list/reading.ts';
import { historyOf, redone, undone, withStep, type History } from '../draft/history.ts';
import type { GridEditing, Position } from '../grid/model.ts';
import type { OpenedFile, ReadingChoices } from './open-file.ts';
import { useReading } from './use-reading.ts';

/** The preview's first column says what each row was read as; the file's own columns follow. */
export const FIRST_FILE_COLUMN = 1;

export interface PreviewState {
  reading: ListReading;
  /** Whether the latest correction is still being read. */
  behind: boolean;
  options: ReadingChoices;
  choose: (options: ReadingChoices) => void;
  /** Fixes the meaning of every column, so that the reader adds no guesses of its own. */
  mapColumns: (columns: ColumnMapping) => void;
  editing: GridEditing;
}

interface Edits {
  opened: OpenedFile;
  history: History<ListTable>;
  options: ReadingChoices;
  /** The columns as the user last set them. */
  mapped?: ColumnMapping;
}

function withCells(table: ListTable, corner: Position, cells: string[][]): ListTable {
  const rows = [...table.rows];
  cells.forEach((texts, offset) => {
    const row = [...(rows[corner.row + offset] ?? [])];
    texts.forEach((text, at) => {
      const column = corner.column + at - FIRST_FILE_COLUMN;
      if (column < 0 || text === (row[column] ?? '')) return;
      while (row.length < column) row.push('');
      row[column] = text;
    });
    // Emptying a cell too many must make the row as short as the others.
    while (row.at(-1) === '' && row.length > (rows[corner.row + offset - 1]?.length ?? 0)) row.pop();
    rows[corner.row + offset] = row;
  });
  return { ...table, rows };
}

/** A file's cells with the user's corrections, and what they now read as. Another sheet starts afresh. */
export function usePreview(opened: OpenedFile, wordBits: number): PreviewState {
  const fresh = (): Edits => ({
    opened,
    history: historyOf(opened.table),
    options: opened.first.options,
  });
  const [edits, setEdits] = useState(fresh);
  if (edits.opened !== opened) setEdits(fresh());
  const { history, options, mapped } = edits;
  const table = history.present;
  const { reading: read, behind } = useReading(edits.opened, table, options, wordBits);
  // A choice shows at once, and the next one builds on it.
  const reading = useMemo(
    () =>
      behind
        ? {
            ...read,
            headerRow: options.headerRow ?? read.headerRow,
            columns: (options.columns && mapped) ?? read.columns,
          }
        : read,
    [read, behind, options, mapped],
  );
  const choose = (choice: ReadingChoices): void => setEdits({ ...edits, options: { ...options, ...choice } });
  const step = (change: (past: History<ListTable>) => History<ListTable>): void =>
    setEdits((last) => ({ ...last, history: change(last.history) }));
  return {
    reading,
    behind,
    options,
    choose,
    mapColumns: (columns) => {
      const numbered = LIST_FIELDS.map((field) => [
        field,
        columns[field] === undefined ? null : String(columns[field] + 1),
      ]);
      const chosen = Object.fromEntries(numbered) as ListOptions['columns'];
      setEdits({ ...edits, options: { ...options, columns: chosen }, mapped: columns });
    },
    editing: {
      write: (corner, cells) => step((last) => withStep(last, withCells(last.present, corner, cells))),
      undo: () => step(undone),
      redo: () => step(redone),
    },
  };
}
