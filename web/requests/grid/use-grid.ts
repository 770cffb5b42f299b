import { useState, type RefCallback } from 'react';
import { clamp, selectionAt, type GridContent, type Position, type Selection } from './model.ts';

export interface GridState {
  content: GridContent;
  selection: Selection;
  select: (selection: Selection) => void;
  /** Selects a cell and gives the grid the keyboard. */
  goTo: (position: Position) => void;
  /** The one element that holds the keyboard's focus, wherever the cursor is. */
  input: HTMLInputElement | null;
  setInput: RefCallback<HTMLInputElement>;
}

/** The selection of a grid, kept by its owner so that a toolbar can read it and move it. */
export function useGrid(content: GridContent): GridState {
  const [chosen, select] = useState(() => selectionAt({ row: 0, column: 0 }));
  const [input, setInput] = useState<HTMLInputElement | null>(null);
  return {
    content,
    selection: { active: clamp(chosen.active, content), reach: clamp(chosen.reach, content) },
    select,
    goTo: (position) => {
      input?.focus({ preventScroll: true });
      select(selectionAt(position));
    },
    input,
    setInput,
  };
}
