import { useId, useLayoutEffect, type ReactElement } from 'react';
import classes from './grid.module.css';
import { ROW_HEIGHT } from './model.ts';
import { SuggestionList } from './suggestion-list.tsx';
import type { CellInput } from './use-cell-input.ts';
import type { GridState } from './use-grid.ts';

/** The frame around the active cell, with the input that takes the keys and the cell's note. */
export function Cursor({ grid, cellInput }: { grid: GridState; cellInput: CellInput }): ReactElement {
  const { content, selection, input, setInput } = grid;
  const { typing, inputProps, suggestions, marked } = cellInput;
  const { row, column } = selection.active;
  const { tone, note, placeholder } = content.cellAt(selection.active);
  const noteId = useId();
  const listId = useId();
  const suggesting = suggestions.length > 0;
  useLayoutEffect(() => {
    if (input && !typing && document.activeElement === input) input.select();
  });
  useLayoutEffect(() => {
    // A cell that was opened in place starts with the caret at its end.
    if (typing && input && input.selectionStart !== input.selectionEnd) {
      input.setSelectionRange(input.value.length, input.value.length);
    }
  }, [input, typing]);

  return (
    <div
      className={classes.cursorRow}
      data-resting={(inputProps.readOnly && row + column === 0) || undefined}
      style={{ transform: `translateY(${row * ROW_HEIGHT}px)` }}
    >
      <div className={classes.cursor} style={{ gridColumn: column + 2 }} data-typing={typing || undefined}>
        <input
          {...inputProps}
          ref={setInput}
          aria-label={`${content.columns[column]?.title}, row ${grid.rowAt(row) + 1}`}
          aria-invalid={tone === 'problem' || undefined}
          aria-describedby={note && !typing ? noteId : undefined}
          aria-controls={suggesting ? listId : undefined}
          aria-autocomplete={suggesting ? 'list' : undefined}
          aria-activedescendant={marked >= 0 ? `${listId}-${marked}` : undefined}
          placeholder={placeholder}
          autoComplete="off"
          spellCheck={false}
          onFocus={(event) => event.currentTarget.select()}
          // Escape cancels a cell here, and must not close a dialog around the grid.
          data-mantine-stop-propagation
        />
        {suggesting && <SuggestionList id={listId} cellInput={cellInput} />}
        {note && !typing && (
          <div
            id={noteId}
            className={classes.note}
            data-tone={tone}
            data-end={column > content.columns.length / 2 || undefined}
          >
            {note}
          </div>
        )}
      </div>
    </div>
  );
}
