import { useMemo, useState } from 'react';
import {
  blockName,
  blockOf,
  lastBitOffset,
  shiftedTo,
  type Block,
  type Refusal,
} from '@shared/editing/layout.ts';
import { LegalPositions } from '@shared/editing/legal-positions.ts';
import { move, type Move } from '@shared/editing/move.ts';
import { pin } from '@shared/editing/pins.ts';
import { samePosition, type Position } from '@shared/editing/position.ts';
import type { Placement } from '@shared/model/map.ts';
import type { Editor } from './use-editor.ts';

interface Lifted {
  /** The placement that the user chose; `block` is all that moves with it. */
  index: number;
  block: Block;
  legal: LegalPositions;
  /** Where one sample of the block's first member would start. */
  target: Position;
  /** Why the parameter could not be pinned at the target. */
  pinRefusal?: string;
}

export interface MoveUnderWay extends Lifted {
  name: string;
  ghost: Placement[];
  lastBitOffset: number;
  /** What dropping it now would do; absent while it is still where it started. */
  result?: Move | Refusal;
}

export interface Mover {
  moving?: MoveUnderWay;
  /** Returns the start of the block's sample that is nearest before `near`, which becomes the target. */
  lift: (index: number, near?: Position) => Position;
  aim: (target: Position) => void;
  /** A refused move stays under way, so that its explanation can be read and acted on. */
  drop: () => void;
  pinAtTarget: () => void;
  cancel: () => void;
}

function sampleBefore(lead: Placement, near: Position): Position {
  const repeats = (at: number, first: number, interval: number): number =>
    first + Math.max(0, Math.floor((at - first) / interval)) * interval;
  return {
    word: repeats(near.word, lead.word, lead.wordInterval),
    frame: repeats(near.frame, lead.frame, lead.frameInterval),
    bitOffset: lead.bitOffset,
  };
}

/** A move from the moment that a parameter is picked up, by pointer or keyboard, until it is put down. */
export function useMover({ rules, layout, apply }: Editor): Mover {
  const [lifted, setLifted] = useState<Lifted & { from: unknown }>();
  const moving = useMemo(() => {
    // Any other edit, such as an undo, ends the move.
    if (!lifted || lifted.from !== layout) return undefined;
    const members = lifted.block.map((index) => layout.placements[index]!);
    const lead = members[0]!;
    const ghost = shiftedTo(members, lifted.target);
    const result = samePosition(ghost[0]!, lead)
      ? undefined
      : move(rules, layout, lifted.block, lifted.target);
    return {
      ...lifted,
      name: blockName(rules, lead),
      ghost,
      lastBitOffset: lastBitOffset(rules, lead),
      result,
    };
  }, [lifted, rules, layout]);

  function lift(index: number, near?: Position): Position {
    const block = blockOf(rules, layout, index);
    const lead = layout.placements[block[0]!]!;
    const target = sampleBefore(lead, near ?? lead);
    setLifted({ index, block, target, legal: new LegalPositions(rules, layout, block), from: layout });
    return target;
  }

  function drop(): void {
    if (moving?.result?.ok === false) return;
    if (moving?.result) apply(moving.result);
    setLifted(undefined);
  }

  function pinAtTarget(): void {
    if (!moving) return;
    const result = pin(rules, layout, moving.index, moving.target);
    if (result.ok) apply(result);
    setLifted(result.ok ? undefined : { ...moving, pinRefusal: result.reason });
  }

  return {
    moving,
    lift,
    aim: (target) =>
      setLifted((now) =>
        now && !samePosition(now.target, target) ? { ...now, target, pinRefusal: undefined } : now,
      ),
    drop,
    pinAtTarget,
    cancel: () => setLifted(undefined),
  };
}
