import { useState, type RefCallback } from 'react';
import { clamp, selectionAt, type GridContent, type Position, type Selection } from './model.ts';
import { sortedRows, type Sort } from './row-order.ts';

/** Sorting changes only what is shown. `content` and `selection` count rows as shown, and `goTo` as the owner does. */
export interface GridState {
  content: GridContent;
  selection: Selection;
  select: (selection: Selection) => void;
  /** Selects a cell and gives the grid the keyboard. */
  goTo: (position: Position) => void;
  /** The owner's row for one that is shown. */
  rowAt: (shownRow: number) => number;
  sort: Sort | undefined;
  /** The owner's filled rows, as they are shown. Undefined unless they are sorted. */
  order: readonly number[] | undefined;
  sortBy: (sort: Sort | undefined) => void;
  /** The one element that holds the keyboard's focus, wherever the cursor is. */
  input: HTMLInputElement | null;
  setInput: RefCallback<HTMLInputElement>;
}

/** The selection and the order of a grid, kept by its owner so that a toolbar can read it and move it. */
export function useGrid(given: GridContent): GridState {
  const [chosen, select] = useState(() => selectionAt({ row: 0, column: 0 }));
  const [input, setInput] = useState<HTMLInputElement | null>(null);
  const [sorted, setSorted] = useState<{ sort: Sort; order: number[] }>();
  const sortBy = (sort: Sort | undefined): void =>
    setSorted(sort && { sort, order: sortedRows(given, sort) });

  // A row must not jump away while it is typed in, so only rows that come or go otherwise bring a new sort.
  const filled = given.filledRowCount ?? given.rowCount;
  let order = sorted?.order;
  if (sorted && sorted.order.length !== filled) {
    const typedAtEnd = filled > sorted.order.length && chosen.active.row >= sorted.order.length;
    order = typedAtEnd
      ? Array.from({ length: filled }, (_, row) => sorted.order[row] ?? row)
      : sortedRows(given, sorted.sort);
    setSorted({ ...sorted, order });
  }

  const rowAt = (shownRow: number): number => order?.[shownRow] ?? shownRow;
  const content: GridContent = order
    ? { ...given, cellAt: ({ row, column }) => given.cellAt({ row: rowAt(row), column }) }
    : given;
  return {
    content,
    selection: { active: clamp(chosen.active, content), reach: clamp(chosen.reach, content) },
    select,
    goTo: ({ row, column }) => {
      input?.focus({ preventScroll: true });
      select(selectionAt({ row: order && row < filled ? order.indexOf(row) : row, column }));
    },
    rowAt,
    sort: sorted?.sort,
    order,
    sortBy,
    input,
    setInput,
  };
}
