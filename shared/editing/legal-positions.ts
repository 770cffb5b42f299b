import type { Placement } from '../model/map.ts';
import { lastBitOffset, type Block, type EditRules, type Layout } from './layout.ts';
import { footprint, Occupancy } from './occupancy.ts';
import { wrap, type Cell, type Position } from './position.ts';

/** One period of the frame: the bits taken in any repeat of a cell, and how many repeats are wholly empty. */
function foldToPeriod(
  { frame: shape }: EditRules,
  { masks }: Occupancy,
  { wordInterval, frameInterval }: Placement,
): { taken: Uint32Array; empty: Uint32Array } {
  const taken = new Uint32Array(wordInterval * frameInterval);
  const empty = new Uint32Array(taken.length);
  for (let frame = 0; frame < shape.minorFrames; frame++) {
    for (let word = 0; word < shape.minorFrameWords; word++) {
      const slot = (frame % frameInterval) * wordInterval + (word % wordInterval);
      const mask = masks[frame * shape.minorFrameWords + word]!;
      taken[slot]! |= mask;
      if (mask === 0) empty[slot]!++;
    }
  }
  return { taken, empty };
}

/** The masks of a whole block that starts at bit 0 of a word. */
function blockFootprint(rules: EditRules, members: readonly Placement[]): number[] {
  const lead = members[0]!;
  const masks: number[] = [];
  for (const member of members) {
    const start = member.word - lead.word;
    footprint(rules, { ...member, bitOffset: member.bitOffset - lead.bitOffset }).forEach(
      (mask, part) => (masks[start + part] = (masks[start + part] ?? 0) | mask),
    );
  }
  return masks;
}

/** Every position at which a block can start without displacing anything, its present one included. */
export class LegalPositions {
  readonly count: number = 0;
  /** For each cell of one period, a mask of the bit offsets at which the block may start. */
  private readonly offsets: Uint32Array;
  private readonly lead: Placement;
  private readonly wordBits: number;

  constructor(rules: EditRules, { placements }: Layout, block: Block) {
    const members = block.map((index) => placements[index]!);
    const staying = placements.filter((_, index) => !block.includes(index));
    const occupancy = new Occupancy(rules, staying);
    this.lead = members[0]!;
    this.wordBits = rules.frame.wordBits;
    const { wordInterval } = this.lead;
    const { taken, empty } = foldToPeriod(rules, occupancy, this.lead);
    const masks = blockFootprint(rules, members);
    const wordsToSpare = occupancy.wordsToSpare();
    const lastOffset = lastBitOffset(rules, this.lead);
    this.offsets = new Uint32Array(taken.length);
    for (let slot = 0; slot < taken.length; slot++) {
      if ((slot % wordInterval) + masks.length > wordInterval) continue;
      if (masks.reduce((sum, _, part) => sum + empty[slot + part]!, 0) > wordsToSpare) continue;
      for (let bitOffset = 0; bitOffset <= lastOffset; bitOffset++) {
        if (masks.some((mask, part) => taken[slot + part]! & (mask << bitOffset))) continue;
        this.offsets[slot]! |= 1 << bitOffset;
        this.count++;
      }
    }
  }

  /** Whether a sample can start anywhere in this word. */
  startsIn(word: number, frame: number): boolean {
    return this.offsets[this.slotOf(word, frame)] !== 0;
  }

  /** The bits of this word at which a sample can start. */
  bitOffsetsIn({ word, frame }: Cell): number[] {
    const mask = this.offsets[this.slotOf(word, frame)]!;
    return Array.from({ length: this.wordBits }, (_, bit) => bit).filter((bit) => (mask >>> bit) & 1);
  }

  /** The first legal position in the next (or previous) word that has one, going round the period. */
  after(from: Cell, direction: 1 | -1): Position | undefined {
    const start = this.slotOf(from.word, from.frame);
    for (let step = 1; step <= this.offsets.length; step++) {
      const slot = wrap(start + step * direction, this.offsets.length);
      if (this.offsets[slot] !== 0) return this.firstIn(slot);
    }
    return undefined;
  }

  /** One position for each word of a period that has any; undefined when there are more than `most`. */
  firstInEachWord(most: number): Position[] | undefined {
    const positions: Position[] = [];
    for (let slot = 0; slot < this.offsets.length && positions.length <= most; slot++) {
      if (this.offsets[slot] !== 0) positions.push(this.firstIn(slot));
    }
    return positions.length > most ? undefined : positions;
  }

  private firstIn(slot: number): Position {
    const { wordInterval } = this.lead;
    const cell = { word: slot % wordInterval, frame: Math.floor(slot / wordInterval) };
    return { ...cell, bitOffset: this.bitOffsetsIn(cell)[0]! };
  }

  private slotOf(word: number, frame: number): number {
    const { wordInterval, frameInterval } = this.lead;
    return wrap(frame, frameInterval) * wordInterval + wrap(word, wordInterval);
  }
}
