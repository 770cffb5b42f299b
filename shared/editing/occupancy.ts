import { fixedPlacements } from '../model/fixed-words.ts';
import type { Placement } from '../model/map.ts';
import { fixedWordAt } from './frame-index.ts';
import { sharesWords, type EditRules } from './layout.ts';
import { forEachSample, wordsTouched, type Cell } from './position.ts';

/** Bit `n` of a mask stands for bit offset `n` of a word. */
function bitMask(from: number, to: number): number {
  return (2 ** to - 2 ** from) >>> 0;
}

/** The bits that one sample denies to others, a mask for each word that it touches. */
export function footprint(rules: EditRules, placement: Placement): number[] {
  const { wordBits } = rules.frame;
  const shares = sharesWords(rules, placement);
  const end = placement.bitOffset + placement.bits;
  return Array.from({ length: wordsTouched(rules.frame, placement) }, (_, part) =>
    shares
      ? bitMask(part === 0 ? placement.bitOffset : 0, Math.min(wordBits, end - part * wordBits))
      : bitMask(0, wordBits),
  );
}

/** The taken bits of every word of the major frame. Those that are for no parameter are always taken. */
export class Occupancy {
  readonly masks: Uint32Array;

  constructor(
    private readonly rules: EditRules,
    placements: readonly Placement[],
  ) {
    const { minorFrameWords, minorFrames, wordBits } = rules.frame;
    this.masks = new Uint32Array(minorFrameWords * minorFrames);
    for (let word = 0; word < minorFrameWords; word++) {
      if (!fixedWordAt(rules.frame, word)) continue;
      for (let frame = 0; frame < minorFrames; frame++) {
        this.masks[frame * minorFrameWords + word] = bitMask(0, wordBits);
      }
    }
    for (const placement of fixedPlacements(rules.frame)) this.add(placement);
    for (const placement of placements) this.add(placement);
  }

  add(placement: Placement): void {
    this.forEachWord(placement, (cell, mask) => (this.masks[cell]! |= mask));
  }

  /** The first cell in which the placement needs a bit that is taken. */
  firstClash(placement: Placement): Cell | undefined {
    let first: number | undefined;
    this.forEachWord(placement, (cell, mask) => {
      if (this.masks[cell]! & mask) first ??= cell;
    });
    const { minorFrameWords } = this.rules.frame;
    if (first === undefined) return undefined;
    return { word: first % minorFrameWords, frame: Math.floor(first / minorFrameWords) };
  }

  /** How many more wholly empty words may be taken before the spare room falls short. */
  wordsToSpare(): number {
    let empty = 0;
    for (const mask of this.masks) if (mask === 0) empty++;
    return empty - Math.ceil(((this.rules.sparePercent ?? 0) * this.masks.length) / 100);
  }

  private forEachWord(placement: Placement, visit: (cell: number, mask: number) => void): void {
    const masks = footprint(this.rules, placement);
    const { minorFrameWords } = this.rules.frame;
    forEachSample(this.rules.frame, placement, (word, frame) => {
      const start = frame * minorFrameWords + word;
      for (let part = 0; part < masks.length; part++) visit(start + part, masks[part]!);
    });
  }
}
