import type { Placement } from '../model/map.ts';
import { explainCollision } from './collision.ts';
import {
  blockName,
  blockOf,
  lastBitOffset,
  shiftedTo,
  whyImmovable,
  type Block,
  type Edit,
  type EditRules,
  type Layout,
  type Refusal,
} from './layout.ts';
import { Occupancy } from './occupancy.ts';
import { pinFor } from './pins.ts';
import { describePosition, wordsTouched, type Position } from './position.ts';

interface Shift {
  block: Block;
  to: Placement[];
}

export interface Move extends Edit {
  /** What took the block's old place, as a phrase; absent when the target was free. */
  swappedWith?: string;
}

function shift({ placements }: Layout, block: Block, target: Position): Shift {
  const members = block.map((index) => placements[index]!);
  return { block, to: shiftedTo(members, target) };
}

function collisionOf(rules: EditRules, layout: Layout, shifts: readonly Shift[]): string | undefined {
  const moving = new Set(shifts.flatMap(({ block }) => block));
  const staying = layout.placements.filter((_, index) => !moving.has(index));
  return explainCollision(
    rules,
    staying,
    shifts.map(({ to }) => to),
  );
}

/** A pin follows its parameter: it binds the solver, not the engineer who set it. */
function applied(rules: EditRules, layout: Layout, shifts: readonly Shift[]): Layout {
  const placements = [...layout.placements];
  for (const { block, to } of shifts) block.forEach((index, member) => (placements[index] = to[member]!));
  const moved = new Map(shifts.flatMap(({ to }) => to).map((placement) => [placement.name, placement]));
  const pins = layout.pins.map((pin) =>
    moved.has(pin.name) ? pinFor(rules.frame, moved.get(pin.name)!) : pin,
  );
  return { placements, pins };
}

function blocksInTheWay(rules: EditRules, layout: Layout, mover: Shift): Block[] {
  const wanted = new Occupancy(rules, mover.to);
  const seen = new Set(mover.block);
  const blocks: Block[] = [];
  layout.placements.forEach((placement, index) => {
    if (seen.has(index) || !wanted.firstClash(placement)) return;
    const block = blockOf(rules, layout, index);
    for (const member of block) seen.add(member);
    blocks.push(block);
  });
  return blocks;
}

/** How far back, in bits, the displaced must go to land in the room that the mover leaves. */
function bitsBack(rules: EditRules, from: Placement, { to }: Shift): number {
  const { wordBits } = rules.frame;
  const lead = to[0]!;
  const last = to.at(-1)!;
  const travelled = (lead.word - from.word) * wordBits + lead.bitOffset - from.bitOffset;
  const width =
    lastBitOffset(rules, lead) > 0
      ? lead.bits
      : (last.word + wordsTouched(rules.frame, last) - lead.word) * wordBits;
  // After a step shorter than its own width the mover still covers part of its old place, which they must jump.
  const overlapsItself = lead.frame === from.frame && Math.abs(travelled) < width;
  return overlapsItself ? Math.sign(travelled) * width : travelled;
}

function displace(rules: EditRules, layout: Layout, mover: Shift, blocks: readonly Block[]): Shift[] {
  const { wordBits } = rules.frame;
  const from = layout.placements[mover.block[0]!]!;
  const back = bitsBack(rules, from, mover);
  return blocks.map((block) => {
    const lead = layout.placements[block[0]!]!;
    const start = lead.word * wordBits + lead.bitOffset - back;
    const word = Math.floor(start / wordBits);
    const frame = lead.frame - (mover.to[0]!.frame - from.frame);
    return shift(layout, block, { word, frame, bitOffset: start - word * wordBits });
  });
}

function sentence(clause: string): string {
  return `${clause.replace(/^group /, 'Group ')}.`;
}

function swap(rules: EditRules, layout: Layout, mover: Shift, collision: string): Move | Refusal {
  const refuse = (why = ''): Refusal => ({ ok: false, reason: sentence(collision) + why });
  // Nothing can be swapped with the sync, the frame ID or a reserved word.
  const immovable = explainCollision({ ...rules, sparePercent: 0 }, [], [mover.to]);
  if (immovable) return { ok: false, reason: sentence(immovable) };
  const blocks = blocksInTheWay(rules, layout, mover);
  if (blocks.length === 0) return refuse();
  const names = new Set(blocks.flat().map((index) => layout.placements[index]!.name));
  const pinned = layout.pins.find((pin) => names.has(pin.name));
  if (pinned) return refuse(` They cannot swap: ${pinned.name} is pinned.`);
  const uneven = blocks.map(([lead]) => whyImmovable(rules, layout.placements[lead!]!)).find(Boolean);
  if (uneven) return refuse(` ${uneven}`);
  const shifts = [mover, ...displace(rules, layout, mover, blocks)];
  const second = collisionOf(rules, layout, shifts);
  if (second) return refuse(` They cannot swap: ${second}.`);
  const lead = mover.to[0]!;
  const swappedWith = blocks.length === 1 ? blockName(rules, shifts[1]!.to[0]!) : `${names.size} parameters`;
  return {
    ok: true,
    layout: applied(rules, layout, shifts),
    swappedWith,
    summary: `Swapped ${blockName(rules, lead)}, now at ${describePosition(rules.frame, lead)}, with ${swappedWith}.`,
  };
}

/**
 * Moves a block so that one of its samples starts at `target`. Whatever is in the way takes the block's old
 * place if all of it fits there; otherwise the collision is explained.
 */
export function move(rules: EditRules, layout: Layout, block: Block, target: Position): Move | Refusal {
  const reason = whyImmovable(rules, layout.placements[block[0]!]!);
  if (reason) return { ok: false, reason };
  const mover = shift(layout, block, target);
  const collision = collisionOf(rules, layout, [mover]);
  if (collision) return swap(rules, layout, mover, collision);
  const lead = mover.to[0]!;
  return {
    ok: true,
    layout: applied(rules, layout, [mover]),
    summary: `Moved ${blockName(rules, lead)} to ${describePosition(rules.frame, lead)}.`,
  };
}
