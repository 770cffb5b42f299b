import { useEffect, useRef, type ReactElement } from 'react';
import classes from './grid.module.css';
import type { CellInput } from './use-cell-input.ts';

/** Hangs under the cell that is being typed in. The cell's input keeps the focus and the keys. */
export function SuggestionList({ id, cellInput }: { id: string; cellInput: CellInput }): ReactElement {
  const { suggestions, marked, pick } = cellInput;
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => void list.current?.scrollIntoView({ block: 'nearest' }), [suggestions.length]);
  return (
    <div ref={list} id={id} role="listbox" aria-label="Suggestions" className={classes.suggestions}>
      {suggestions.map(({ text, detail }, index) => (
        <div
          key={text}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === marked}
          onMouseDown={(event) => {
            event.preventDefault();
            pick(text);
          }}
        >
          <b>{text}</b> <span>{detail}</span>
        </div>
      ))}
    </div>
  );
}
