import type { FrameShape, Placement } from '../../../model/map.ts';
import type { Budget } from './budget.ts';

/** Which bits of a major frame are taken. TMATS lets measurements overlap, and a map does not. */
export class Occupancy {
  /** A mask of the taken bits for each word. */
  private readonly taken: Int32Array;

  constructor(
    private readonly shape: FrameShape,
    private readonly budget: Budget,
  ) {
    const words = shape.minorFrameWords * shape.minorFrames;
    budget.spend(words / 4, 'word');
    this.taken = new Int32Array(words);
  }

  /** Takes all of one measurement's bits. Or takes none, and gives the first word, of the major frame, that clashes. */
  take(placements: Placement[]): number | undefined {
    let flipped = 0;
    const clash = this.findWord(placements, (index, mask) => {
      if (this.taken[index]! & mask) return true;
      this.taken[index]! ^= mask;
      flipped++;
      return false;
    });
    this.budget.spend(flipped, 'word');
    if (clash === undefined) return undefined;
    this.findWord(placements, (index, mask) => {
      if (flipped-- === 0) return true;
      this.taken[index]! ^= mask;
      return false;
    });
    return clash;
  }

  private findWord(
    placements: Placement[],
    matches: (index: number, mask: number) => boolean,
  ): number | undefined {
    const { wordBits, minorFrameWords, minorFrames } = this.shape;
    for (const { bits, word, bitOffset, frame, wordInterval, frameInterval } of placements) {
      for (let row = frame; row < minorFrames; row += frameInterval) {
        for (let column = word; column < minorFrameWords; column += wordInterval) {
          let index = row * minorFrameWords + column;
          for (let from = bitOffset, left = bits; left > 0; left -= wordBits - from, from = 0, index++) {
            const length = Math.min(left, wordBits - from);
            if (matches(index, (-1 >>> (32 - length)) << from)) return index;
          }
        }
      }
    }
    return undefined;
  }
}
