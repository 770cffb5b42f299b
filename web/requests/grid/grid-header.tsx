import { IconArrowNarrowDown, IconArrowNarrowUp } from '@tabler/icons-react';
import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import classes from './grid.module.css';
import type { GridState } from './use-grid.ts';
import type { Widths } from './use-widths.ts';

const KEY_STEP_PIXELS = 24;

/** Headings that are controls stand over a file's own rows, whose order is part of what is shown. */
function isSortable({ content }: GridState): boolean {
  return !content.columns.some(({ control }) => control);
}

/** Up, down, and back to the list's own order. */
function sortNext({ content, sort, sortBy }: GridState, column: number): void {
  const { title } = content.columns[column]!;
  if (sort?.title !== title) sortBy({ title, descending: false });
  else sortBy(sort.descending ? undefined : { title, descending: true });
}

/** The header's actions by keyboard, for the cursor's column. `heading` is that column's. */
export function takeHeaderKey(
  event: KeyboardEvent,
  grid: GridState,
  widths: Widths,
  heading: HTMLElement,
): void {
  const { column } = grid.selection.active;
  const commands: Record<string, () => unknown> = {
    ArrowDown: () => isSortable(grid) && sortNext(grid, column),
    ArrowUp: () => widths.fit(column),
    ArrowLeft: () => widths.resize(column, heading.offsetWidth - KEY_STEP_PIXELS),
    ArrowRight: () => widths.resize(column, heading.offsetWidth + KEY_STEP_PIXELS),
  };
  if (!event.altKey || !event.shiftKey || !commands[event.key]) return;
  event.preventDefault();
  event.stopPropagation();
  commands[event.key]!();
}

function Grip({ column, widths }: { column: number; widths: Widths }): ReactElement {
  /** The column's width less the pointer's place, as the drag began. */
  const offset = useRef(0);
  function grab({ currentTarget, pointerId, clientX }: PointerEvent<HTMLElement>): void {
    offset.current = currentTarget.parentElement!.offsetWidth - clientX;
    currentTarget.setPointerCapture(pointerId);
  }
  return (
    <span
      className={classes.grip}
      data-grip
      title="Drag to resize; double-click to fit"
      onPointerDown={grab}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && widths.resize(column, offset.current + clientX)
      }
      onDoubleClick={() => widths.fit(column)}
    />
  );
}

export function GridHeader({ grid, widths }: { grid: GridState; widths: Widths }): ReactElement {
  const { content, sort } = grid;
  const sortable = isSortable(grid);
  const Arrow = sort?.descending ? IconArrowNarrowDown : IconArrowNarrowUp;
  return (
    <div role="row" aria-rowindex={1} className={classes.header}>
      <div role="columnheader" className={classes.number}>
        Row
      </div>
      {content.columns.map(({ title, numeric, hint, control }, column) => (
        <div
          key={column}
          role="columnheader"
          title={hint}
          data-numeric={numeric || undefined}
          aria-sort={sort?.title === title ? (sort.descending ? 'descending' : 'ascending') : undefined}
        >
          {sortable ? (
            // The cursor's input is the grid's one tab stop, and has keys for this.
            <button type="button" tabIndex={-1} onClick={() => sortNext(grid, column)}>
              {title}
              {sort?.title === title && <Arrow size={14} aria-hidden />}
            </button>
          ) : (
            (control ?? title)
          )}
          <Grip column={column} widths={widths} />
        </div>
      ))}
    </div>
  );
}
