import { useMemo, useState } from 'react';
import { readTable } from '@shared/formats/list/read-table.ts';
import {
  LIST_FIELDS,
  type ColumnMapping,
  type ListOptions,
  type ListReading,
  type ListTable,
} from '@shared/formats/list/reading.ts';
import { InputError } from '@shared/model/input-error.ts';
import { historyOf, redone, undone, withStep, type History } from '../draft/history.ts';
import type { GridEditing, Position } from '../grid/model.ts';
import type { OpenedFile } from './open-file.ts';

/** The preview's first column says what each row was read as; the file's own columns follow. */
export const FIRST_FILE_COLUMN = 1;

type ReadingChoices = Pick<ListOptions, 'headerRow' | 'decimalMark' | 'columns'>;

export interface PreviewState {
  reading: ListReading;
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

function readingOf(table: ListTable, options: ListOptions): ListReading {
  try {
    // The sheet on screen is the user's choice, since the others are one click away.
    return readTable({ ...table, listSheets: undefined }, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = [{ message: error.message }];
    return { parameters: [], parameterRows: [], problems, warnings: [], table, headerRow: 0, columns: {} };
  }
}

/** A file's cells with the user's corrections, and what they now read as. Another sheet starts afresh. */
export function usePreview(opened: OpenedFile, wordBits: number): PreviewState {
  const fresh = (): Edits => ({
    opened,
    history: historyOf(opened.table),
    options: opened.tmats ? { decimalMark: '.' } : {},
  });
  const [edits, setEdits] = useState(fresh);
  if (edits.opened !== opened) setEdits(fresh());
  const { history, options } = edits;
  const table = history.present;
  const reading = useMemo(() => readingOf(table, { ...options, wordBits }), [table, options, wordBits]);
  const choose = (choice: ReadingChoices): void => setEdits({ ...edits, options: { ...options, ...choice } });
  const step = (change: (past: History<ListTable>) => History<ListTable>): void =>
    setEdits((last) => ({ ...last, history: change(last.history) }));
  return {
    reading,
    options,
    choose,
    mapColumns: (columns) => {
      const numbered = LIST_FIELDS.map((field) => [
        field,
        columns[field] === undefined ? null : String(columns[field] + 1),
      ]);
      choose({ columns: Object.fromEntries(numbered) as ListOptions['columns'] });
    },
    editing: {
      write: (corner, cells) => step((last) => withStep(last, withCells(last.present, corner, cells))),
      undo: () => step(undone),
      redo: () => step(redone),
    },
  };
}
