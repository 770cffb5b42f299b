import { useRef } from 'react';
import { flushSync } from 'react-dom';
import type { FrameIndex } from '@shared/editing/frame-index.ts';
import { whyImmovable } from '@shared/editing/layout.ts';
import { samePosition, type Position } from '@shared/editing/position.ts';
import type { FrameEvents } from '../canvas/gestures.ts';
import type { MoveUnderWay } from '../model/use-mover.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { cellSentence, describeCell } from './describe-cell.ts';

/** No hand hits one bit of a word: take the nearest free bits, or else those of the sample to swap with. */
function snapped(moving: MoveUnderWay, index: FrameIndex, pointer: Position): Position {
  const wanted = pointer.bitOffset - (moving.ghost[0]!.bits - 1) / 2;
  const [nearest] = moving.legal
    .bitOffsetsIn(pointer)
    .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  const under = index
    .piecesAt(pointer)
    .find(
      ({ placement, bitOffset, bits }) =>
        placement !== moving.index && bitOffset <= pointer.bitOffset && pointer.bitOffset < bitOffset + bits,
    );
  const bitOffset = under?.bitOffset ?? nearest ?? index.pieceNear(pointer)?.bitOffset ?? 0;
  return { ...pointer, bitOffset: Math.min(bitOffset, moving.lastBitOffset) };
}

/** Selecting and moving with a mouse, a pen or a finger. */
export function usePointerEditing(bench: Workbench): FrameEvents {
  const { model, mover, selected, mayEdit } = bench;
  const { moving } = mover;
  const { index } = model.content;
  /** How many words into its block the parameter was picked up. */
  const grip = useRef(0);

  function onTap(position: Position): void {
    if (moving) {
      const target = snapped(moving, index, position);
      return samePosition(target, moving.target) ? mover.drop() : mover.aim(target);
    }
    bench.setCursor(position);
    bench.select(describeCell(model, position).row?.name);
    bench.announce(cellSentence(model, position));
  }

  function onGrab(position: Position): boolean {
    const placement = index.pieceNear(position)?.placement;
    if (!mayEdit.allowed || placement === undefined || index.placements[placement]!.name !== selected?.name)
      return false;
    const immovable = whyImmovable(bench.editor.rules, index.placements[placement]!);
    if (immovable) {
      bench.announce(immovable);
      return false;
    }
    grip.current = position.word - mover.lift(placement, position).word;
    return true;
  }

  function onDrag(position: Position): void {
    if (moving)
      mover.aim(snapped(moving, index, { ...position, word: Math.max(0, position.word - grip.current) }));
  }

  return {
    onTap,
    // Rendered at once, or a quick release could drop the parameter where the pointer was a moment before.
    onGrab: (position) => flushSync(() => onGrab(position)),
    onDrag: (position) => flushSync(() => onDrag(position)),
    onDrop: (landed) => (landed ? mover.drop() : mover.cancel()),
  };
}
