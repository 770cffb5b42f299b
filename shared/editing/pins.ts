import { irigWord, wordFromIrig } from '../model/irig.ts';
import type { FrameShape, Placement } from '../model/map.ts';
import type { Pin } from '../model/options.ts';
import { explainCollision } from './collision.ts';
import {
  blockOf,
  shiftedTo,
  whyImmovable,
  type Edit,
  type EditRules,
  type Layout,
  type Refusal,
} from './layout.ts';
import { describePosition, samePosition, type Position } from './position.ts';

export function pinFor({ syncWords }: FrameShape, { name, word, frame, bitOffset }: Placement): Pin {
  return { name, word: irigWord(word, syncWords), frame: frame + 1, ...(bitOffset > 0 && { bitOffset }) };
}

export function pinnedPosition({ syncWords }: FrameShape, { word, frame = 1, bitOffset = 0 }: Pin): Position {
  return { word: wordFromIrig(word, syncWords), frame: frame - 1, bitOffset };
}

/** Pins at which their parameter does not lie yet. A solve can meet them; a save cannot. */
export function unmetPins(shape: FrameShape, { placements, pins }: Layout): Pin[] {
  const byName = new Map(placements.map((placement) => [placement.name, placement]));
  return pins.filter((pin) => {
    const placement = byName.get(pin.name);
    return !placement || !samePosition(placement, pinnedPosition(shape, pin));
  });
}

export function whyNotPinnable(rules: EditRules, { placements }: Layout, name: string): string | undefined {
  const [first, second] = placements.filter((placement) => placement.name === name);
  return second || (first && whyImmovable(rules, first)) || rules.parameters.get(name)?.kind === 'stream'
    ? `${name} is not evenly spaced, so it has no single position to pin.`
    : undefined;
}

export function unpin(layout: Layout, name: string): Edit {
  const pins = layout.pins.filter((pin) => pin.name !== name);
  return { ok: true, layout: { ...layout, pins }, summary: `Unpinned ${name}.` };
}

/** Where the pinned parameters will lie once every pin is met. */
function asPinned(shape: FrameShape, placements: readonly Placement[], pins: readonly Pin[]): Placement[] {
  const byName = new Map(pins.map((pin) => [pin.name, pin]));
  return placements.flatMap((placement) => {
    const pin = byName.get(placement.name);
    return pin ? [{ ...placement, ...pinnedPosition(shape, pin) }] : [];
  });
}

/**
 * Pins a parameter with its block starting at `target`, or where it lies. Unpinned parameters may be in the
 * way, since the point of such a pin is to have the solver move them.
 */
export function pin(rules: EditRules, layout: Layout, index: number, target?: Position): Edit | Refusal {
  const { name } = layout.placements[index]!;
  const reason = whyNotPinnable(rules, layout, name);
  if (reason) return { ok: false, reason };
  const members = blockOf(rules, layout, index).map((member) => layout.placements[member]!);
  const moved = shiftedTo(members, target ?? members[0]!);
  const others = layout.pins.filter((other) => !members.some((member) => member.name === other.name));
  const collision = explainCollision(rules, asPinned(rules.frame, layout.placements, others), [moved]);
  if (collision) return { ok: false, reason: `Cannot pin there: ${collision}.` };
  const pinned = moved.find((member) => member.name === name)!;
  return {
    ok: true,
    layout: { ...layout, pins: [...others, pinFor(rules.frame, pinned)] },
    summary: `Pinned ${name} to ${describePosition(rules.frame, pinned)}.`,
  };
}
