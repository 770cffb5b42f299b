import type { FrameShape, Placement } from '../../../shared/model/map.ts';

/** One word of every minor frame, with no name: the sync, the frame ID or a reserved word. */
export function wholeColumn(
  { wordBits: bits, minorFrameWords: wordInterval }: FrameShape,
  word: number,
): Placement {
  return { name: '', bits, word, bitOffset: 0, frame: 0, wordInterval, frameInterval: 1 };
}

/** A major frame as one mask of taken bits for each word. */
export class WordGrid {
  private readonly shape: FrameShape;
  private readonly masks: Int32Array;
  emptyWords: number;
  /** Words looked at, as the measure of work. */
  visits = 0;

  constructor(shape: FrameShape) {
    this.shape = shape;
    this.masks = new Int32Array(shape.minorFrameWords * shape.minorFrames);
    this.emptyWords = this.masks.length;
  }

  isFree(placement: Placement): boolean {
    return this.everyWord(placement, (index, mask) => (this.masks[index]! & mask) === 0);
  }

  /** Takes a free placement's bits, or gives back a taken one's. */
  toggle(placement: Placement): void {
    this.everyWord(placement, (index, mask) => {
      if (this.masks[index] === 0) this.emptyWords--;
      this.masks[index]! ^= mask;
      if (this.masks[index] === 0) this.emptyWords++;
      return true;
    });
  }

  private everyWord(placement: Placement, holds: (index: number, mask: number) => boolean): boolean {
    const { wordBits, minorFrameWords, minorFrames } = this.shape;
    for (let frame = placement.frame; frame < minorFrames; frame += placement.frameInterval) {
      for (let first = placement.word; first < minorFrameWords; first += placement.wordInterval) {
        let offset = placement.bitOffset;
        for (let word = first, left = placement.bits; left > 0; word++, offset = 0) {
          const bits = Math.min(left, wordBits - offset);
          const mask = (-1 >>> (32 - bits)) << offset;
          this.visits++;
          if (word >= minorFrameWords || !holds(frame * minorFrameWords + word, mask)) return false;
          left -= bits;
        }
      }
    }
    return true;
  }
}
