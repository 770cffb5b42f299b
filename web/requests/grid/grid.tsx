import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useState, type CSSProperties, type MouseEvent, type ReactElement } from 'react';
import { Cursor } from './cursor.tsx';
import { GridHeader, takeHeaderKey } from './grid-header.tsx';
import { GridRow } from './grid-row.tsx';
import classes from './grid.module.css';
import { rangeOf, ROW_HEIGHT, selectionAt, type GridEditing, type Position } from './model.ts';
import { useCellInput } from './use-cell-input.ts';
import type { GridState } from './use-grid.ts';
import { useWidths } from './use-widths.ts';

interface GridProps {
  label: string;
  grid: GridState;
  /** Without it, the grid can be read, selected and copied. */
  editing?: GridEditing;
  headerHeight?: number;
}

/** The cell under the pointer. A row's number is column -1. */
function positionOf({ target }: MouseEvent): Position | undefined {
  const { row, column } = (target as HTMLElement).closest<HTMLElement>('[data-column]')?.dataset ?? {};
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}

function headingOf(scroller: HTMLElement, column: number): HTMLElement | undefined {
  return scroller.querySelectorAll<HTMLElement>('[role="columnheader"]')[column + 1];
}

/** A table that works like a spreadsheet, of which only the rows on screen exist. */
export function Grid({ label, grid, editing, headerHeight = ROW_HEIGHT }: GridProps): ReactElement {
  const { content, selection, select, input } = grid;
  const { columns, rowCount } = content;
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [dragging, setDragging] = useState(false);
  const cellInput = useCellInput(grid, editing);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing that it returns is memoised
  const virtualizer = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    useFlushSync: false,
  });
  const rowsShown = virtualizer.getVirtualItems().map(({ index }) => index);
  const widths = useWidths(label, content, { from: rowsShown[0] ?? 0, to: (rowsShown.at(-1) ?? 0) + 1 });

  const { row: reachRow, column: reachColumn } = selection.reach;
  useEffect(() => {
    if (!scroller) return;
    const top = reachRow * ROW_HEIGHT;
    // Room is left below the cell for its note.
    const lowest = top + headerHeight + 3 * ROW_HEIGHT - scroller.clientHeight;
    scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, lowest));
    const heading = headingOf(scroller, reachColumn);
    if (!heading) return;
    const leftmost = heading.offsetLeft + heading.offsetWidth - scroller.clientWidth;
    scroller.scrollLeft =
      reachColumn === 0 ? 0 : Math.min(heading.offsetLeft, Math.max(scroller.scrollLeft, leftmost));
  }, [scroller, reachRow, reachColumn, headerHeight]);

  function point(event: MouseEvent, extend: boolean): void {
    const position = positionOf(event);
    if (!position) return;
    const wholeRow = position.column < 0;
    const reach = wholeRow ? { ...position, column: columns.length - 1 } : position;
    const { active } = extend ? selection : selectionAt(position);
    select({ active: wholeRow ? { ...active, column: 0 } : active, reach });
  }

  function onMouseDown(event: MouseEvent): void {
    if (!positionOf(event) || event.button !== 0) return;
    // The input keeps the focus.
    event.preventDefault();
    cellInput.finish();
    input?.focus({ preventScroll: true });
    point(event, event.shiftKey);
    setDragging(true);
  }

  const style = {
    '--columns': `52px ${widths.tracks.join(' ')}`,
    '--row-height': `${ROW_HEIGHT}px`,
    '--grid-header-height': `${headerHeight}px`,
  } as CSSProperties;
  const range = rangeOf(selection);
  return (
    <div
      ref={setScroller}
      className={classes.scroller}
      style={style}
      onKeyDownCapture={(event) =>
        !cellInput.typing &&
        takeHeaderKey(event, grid, widths, headingOf(event.currentTarget, selection.active.column)!)
      }
    >
      <div className={classes.sheet}>
        <div
          role="grid"
          aria-label={label}
          aria-rowcount={rowCount + 1}
          aria-readonly={!editing}
          aria-multiselectable
          onMouseDown={onMouseDown}
          onMouseOver={(event) => dragging && (event.buttons === 1 ? point(event, true) : setDragging(false))}
          onDoubleClick={(event) => positionOf(event) && cellInput.open()}
        >
          <GridHeader grid={grid} widths={widths} />
          <div role="rowgroup" className={classes.rows} style={{ height: rowCount * ROW_HEIGHT }}>
            {rowsShown.map((row) => (
              <GridRow key={row} row={row} number={grid.rowAt(row) + 1} content={content} range={range} />
            ))}
          </div>
        </div>
        {rowCount > 0 && <Cursor grid={grid} cellInput={cellInput} />}
      </div>
    </div>
  );
}
