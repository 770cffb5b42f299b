import { fixedPlacements } from '../model/fixed-words.ts';
import { irigWord } from '../model/irig.ts';
import type { Placement } from '../model/map.ts';
import { fixedWordAt, FrameIndex } from './frame-index.ts';
import { blockName, lastBitOffset, sharesWords, type EditRules } from './layout.ts';
import { Occupancy } from './occupancy.ts';
import { describePosition, describeRepeat, wordsTouched, type Cell } from './position.ts';

/** Why a block cannot lie there even in an empty frame, if so. */
function misfit(rules: EditRules, members: readonly Placement[]): string | undefined {
  const lead = members[0]!;
  const last = members.at(-1)!;
  const latestStart = lastBitOffset(rules, lead);
  if (lead.bitOffset < 0 || lead.bitOffset > latestStart) {
    const rule = latestStart === 0 ? 'start at the first bit of a word' : 'stay inside one word';
    return `${blockName(rules, lead)} must ${rule}`;
  }
  if (last.word + wordsTouched(rules.frame, last) > lead.wordInterval) {
    return `${blockName(rules, lead)} would run past the end of the minor frame into the sync pattern`;
  }
  return undefined;
}

function occupantOf(rules: EditRules, mover: Placement, cell: Cell, others: readonly Placement[]): string {
  const { frame } = rules;
  const fixed = fixedWordAt(frame, cell.word);
  if (fixed === 'sync') return 'the sync pattern';
  if (fixed === 'frame ID') return `the frame ID in word ${irigWord(cell.word, frame.syncWords)}`;
  if (fixed === 'reserved') return `reserved word ${irigWord(cell.word, frame.syncWords)}`;
  const wanted = new FrameIndex(frame, [mover]).piecesAt(cell)[0]!;
  const piece = new FrameIndex(frame, others)
    .piecesAt(cell)
    .find(
      ({ placement, bitOffset, bits }) =>
        !sharesWords(rules, mover) ||
        !sharesWords(rules, others[placement]!) ||
        (bitOffset < wanted.bitOffset + wanted.bits && wanted.bitOffset < bitOffset + bits),
    )!;
  const bitOffset = Math.max(piece.bitOffset, wanted.bitOffset);
  return `${others[piece.placement]!.name} at ${describePosition(frame, { ...cell, bitOffset })}`;
}

function describeClash(rules: EditRules, mover: Placement, cell: Cell, others: readonly Placement[]): string {
  // A clash far from the pointer is a puzzle unless the message says that a later sample causes it.
  const laterSample =
    cell.frame !== mover.frame || cell.word >= mover.word + wordsTouched(rules.frame, mover);
  const subject = laterSample
    ? `${mover.name} repeats ${describeRepeat(rules.frame, mover)}, so it`
    : mover.name;
  return `${subject} would collide with ${occupantOf(rules, mover, cell, others)}`;
}

/** Why these blocks cannot be put among the placements that stay, in IRIG numbering; undefined if they can. */
export function explainCollision(
  rules: EditRules,
  staying: readonly Placement[],
  blocks: readonly (readonly Placement[])[],
): string | undefined {
  const occupancy = new Occupancy(rules, staying);
  const placed = [...fixedPlacements(rules.frame), ...staying];
  for (const members of blocks) {
    const reason = misfit(rules, members);
    if (reason) return reason;
    for (const member of members) {
      const cell = occupancy.firstClash(member);
      if (cell) return describeClash(rules, member, cell, placed);
      occupancy.add(member);
      placed.push(member);
    }
  }
  if (occupancy.wordsToSpare() >= 0) return undefined;
  return `${blockName(rules, blocks[0]![0]!)} would leave less than ${rules.sparePercent}% of the words spare`;
}
