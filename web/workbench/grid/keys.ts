import type { KeyboardEvent } from 'react';
import type { FrameIndex } from '@shared/editing/frame-index.ts';
import type { Position } from '@shared/editing/position.ts';
import type { FrameShape } from '@shared/model/map.ts';
import type { MoveUnderWay } from '../model/use-mover.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { cellSentence, describeCell } from './describe-cell.ts';

export const ZOOM_STEP = 1.6;
const PAGE_FRAMES = 16;

/** Words and frames. */
const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  PageUp: [0, -PAGE_FRAMES],
  PageDown: [0, PAGE_FRAMES],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

function stepped(shape: FrameShape, from: Position, [words, frames]: [number, number]): Position {
  return {
    word: Math.max(0, Math.min(shape.minorFrameWords - 1, from.word + words)),
    frame: Math.max(0, Math.min(shape.minorFrames - 1, from.frame + frames)),
    bitOffset: from.bitOffset,
  };
}

/** Sideways, the cursor visits each parameter of a packed word before it leaves the word. */
function cursorAfter(index: FrameIndex, from: Position, step: [number, number]): Position {
  const [words] = step;
  if (Math.abs(words) === 1) {
    const pieces = index.piecesAt(from);
    const current = index.pieceNear(from)?.placement;
    const neighbour = pieces[pieces.findIndex(({ placement }) => placement === current) + words];
    if (neighbour) return { ...from, bitOffset: neighbour.bitOffset };
  }
  const next = stepped(index.frame, from, step);
  if (next.word === from.word) return next;
  return { ...next, bitOffset: words === -1 ? index.frame.wordBits - 1 : 0 };
}

/** Where a key sends the parameter that is being moved. */
function targetAfter(event: KeyboardEvent, shape: FrameShape, moving: MoveUnderWay): Position | undefined {
  const { target, legal, lastBitOffset } = moving;
  if (event.key.toLowerCase() === 'n') return legal.after(target, event.shiftKey ? -1 : 1);
  const step = STEPS[event.key];
  if (!step) return undefined;
  if (event.shiftKey) {
    return { ...target, bitOffset: Math.max(0, Math.min(lastBitOffset, target.bitOffset + step[0])) };
  }
  const next = stepped(shape, target, step);
  const free = legal.bitOffsetsIn(next);
  return free.length === 0 || free.includes(next.bitOffset) ? next : { ...next, bitOffset: free[0]! };
}

function movingActions(
  event: KeyboardEvent,
  bench: Workbench,
  moving: MoveUnderWay,
): Record<string, () => void> {
  const { mover, surface, model } = bench;
  const target = targetAfter(event, model.planned.map, moving);
  const drop = (): void => {
    bench.setCursor(moving.target);
    mover.drop();
  };
  return {
    enter: drop,
    ' ': drop,
    escape: mover.cancel,
    p: mover.pinAtTarget,
    ...(target && {
      [event.key.toLowerCase()]: () => {
        mover.aim(target);
        surface.reveal(target);
      },
    }),
  };
}

export function cursorOf({ cursor, selected, model }: Workbench): Position {
  const { map } = model.planned;
  return stepped(
    map,
    cursor ?? selected?.placements[0] ?? { word: map.syncWords, frame: 0, bitOffset: 0 },
    [0, 0],
  );
}

function browsingActions(event: KeyboardEvent, bench: Workbench): Record<string, () => void> {
  const { model } = bench;
  const cursor = cursorOf(bench);
  const step = STEPS[event.key];
  const select = (): void => {
    const name = describeCell(model, cursor).row?.name;
    bench.select(name);
    bench.announce(name === undefined ? 'Nothing is selected.' : `Selected ${name}.`);
  };
  return {
    enter: select,
    ' ': select,
    escape: () => bench.select(undefined),
    m: bench.moveSelected,
    p: bench.togglePin,
    ...(step && {
      [event.key.toLowerCase()]: () => {
        const next = cursorAfter(model.content.index, cursor, step);
        bench.setCursor(next);
        bench.surface.reveal(next);
        bench.announce(cellSentence(model, next));
      },
    }),
  };
}

/** The keys of the grid while it has the focus. */
export function handleGridKey(event: KeyboardEvent, bench: Workbench): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { surface, mover } = bench;
  const actions: Record<string, () => void> = {
    '+': () => surface.zoomStep(ZOOM_STEP),
    '=': () => surface.zoomStep(ZOOM_STEP),
    '-': () => surface.zoomStep(1 / ZOOM_STEP),
    '0': () => surface.fit(),
    ...(mover.moving ? movingActions(event, bench, mover.moving) : browsingActions(event, bench)),
  };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}
