import { useHotkeys } from '@mantine/hooks';
import { useId, useMemo, useState, type ReactElement } from 'react';
import { pinnedPosition, unmetPins } from '@shared/editing/pins.ts';
import type { Position } from '@shared/editing/position.ts';
import type { Placement } from '@shared/model/map.ts';
import { sameGrid } from '../canvas/view.ts';
import { standoutsOf } from '../model/content.ts';
import { describeShape } from '../model/planned-map.ts';
import { isRemoved } from '../model/rows.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { describeCell } from './describe-cell.ts';
import { FrameCanvas } from './frame-canvas.tsx';
import { FrameOverview } from './frame-overview.tsx';
import classes from './grid.module.css';
import { cursorOf, handleGridKey } from './keys.ts';
import { Legend } from './legend.tsx';
import { StatusLine } from './status-line.tsx';
import { GridToolbar } from './toolbar.tsx';
import { usePointerEditing } from './use-pointer-editing.ts';

/** Where pins will put their parameters, and where the selection lay in the compared version. */
function outlinesOf({ model, editor, selected }: Workbench): { placements: Placement[]; meaning: string } {
  const { map } = model.planned;
  const awaited = unmetPins(map, editor.layout).flatMap((pin) => {
    const placement = model.rowByName.get(pin.name)?.placements[0];
    return placement ? [{ ...placement, ...pinnedPosition(map, pin) }] : [];
  });
  const before = selected?.changes.length ? model.comparison?.rowsBefore.get(selected.name) : undefined;
  const earlier = before && sameGrid(before.shape, map) ? before.placements : [];
  const meanings = [earlier.length > 0 && 'Was here', awaited.length > 0 && 'Pinned here'];
  return { placements: [...awaited, ...earlier], meaning: meanings.filter(Boolean).join(' / ') };
}

/** The frame with its toolbar, legend and status line. */
export function FrameGrid({ bench }: { bench: Workbench }): ReactElement {
  const { model, surface, selected, editor, pinned, mayEdit } = bench;
  const { moving } = bench.mover;
  const [usingKeys, setUsingKeys] = useState(false);
  const statusId = useId();
  const events = usePointerEditing(bench);
  const outlines = outlinesOf(bench);
  const standouts = useMemo(() => standoutsOf(model.content), [model.content]);
  useHotkeys([
    ['mod+Z', () => editor.undo?.()],
    ['mod+shift+Z', () => editor.redo?.()],
    ['mod+Y', () => editor.redo?.()],
  ]);

  function cursorAt(position: Position): string | undefined {
    const { row } = describeCell(model, position);
    if (moving) return 'crosshair';
    return row && (row === selected && mayEdit.allowed ? 'move' : 'pointer');
  }

  return (
    <section className={classes.pane} aria-label="Frame">
      <GridToolbar bench={bench} />
      <FrameOverview surface={surface} content={model.content} />
      <FrameCanvas
        role="application"
        aria-label={`Major frame, ${describeShape(model.planned.map)}`}
        aria-describedby={statusId}
        tabIndex={0}
        surface={surface}
        model={model}
        events={events}
        cursorAt={cursorAt}
        overlay={{
          selected: selected && !isRemoved(selected) ? selected.placements : undefined,
          outlined: outlines.placements,
          standouts,
          pinned,
          legal: moving?.legal,
          ghost: moving && { placements: moving.ghost, accepted: moving.result?.ok !== false },
          cursor: usingKeys ? cursorOf(bench) : undefined,
        }}
        onKeyDown={(event) => {
          if (!event.ctrlKey && !event.metaKey) setUsingKeys(true);
          handleGridKey(event, bench);
        }}
        onFocus={(event) => setUsingKeys(event.currentTarget.matches(':focus-visible'))}
        onBlur={() => setUsingKeys(false)}
        onPointerDown={() => setUsingKeys(false)}
      />
      <Legend model={model} outlined={outlines.meaning} />
      <StatusLine bench={bench} id={statusId} />
    </section>
  );
}
