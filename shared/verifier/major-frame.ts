import type { FrameShape, Placement } from '../model/map.ts';
import { describePosition } from './fault.ts';

export type Block = Omit<Placement, 'name'>;

export interface Collision {
  /** What was there first. */
  occupant: string;
  position: string;
}

/**
 * Every bit of a major frame, with what occupies it. The solvers reason about periods and common divisors;
 * this lays each sample down instead, so that a slip in their arithmetic cannot repeat here.
 */
export class MajorFrame {
  private readonly shape: FrameShape;
  /** For each bit, 1 + its index in `occupants`; 0 while it is free. */
  private readonly bits: Int32Array;
  private readonly occupants: string[] = [];

  constructor(shape: FrameShape) {
    this.shape = shape;
    this.bits = new Int32Array(shape.wordBits * shape.minorFrameWords * shape.minorFrames);
  }

  /** Stops at the first taken bit, so that all calls together visit each bit about once, whatever the map. */
  occupy(occupant: string, block: Block): Collision | undefined {
    const { wordBits, minorFrameWords, minorFrames } = this.shape;
    const { bits } = this;
    const mark = this.occupants.push(occupant);
    for (let frame = block.frame; frame < minorFrames; frame += block.frameInterval) {
      for (let word = block.word; word < minorFrameWords; word += block.wordInterval) {
        const start = (frame * minorFrameWords + word) * wordBits + block.bitOffset;
        for (let bit = start, end = start + block.bits; bit < end; bit++) {
          if (bits[bit] !== 0) return this.collisionAt(bit);
          bits[bit] = mark;
        }
      }
    }
    return undefined;
  }

  /** Takes the same words of every minor frame. */
  occupyColumns(occupant: string, word: number, words: number): Collision | undefined {
    const { wordBits, minorFrameWords: wordInterval } = this.shape;
    const bits = words * wordBits;
    return this.occupy(occupant, { word, bits, bitOffset: 0, frame: 0, wordInterval, frameInterval: 1 });
  }

  whollyFreeWords(): number {
    const { wordBits } = this.shape;
    let count = 0;
    for (let start = 0; start < this.bits.length; start += wordBits) {
      let bit = 0;
      while (bit < wordBits && this.bits[start + bit] === 0) bit++;
      if (bit === wordBits) count++;
    }
    return count;
  }

  private collisionAt(bit: number): Collision {
    const { wordBits, minorFrameWords } = this.shape;
    const wordTime = Math.floor(bit / wordBits);
    return {
      occupant: this.occupants[this.bits[bit]! - 1]!,
      position: describePosition(this.shape, {
        word: wordTime % minorFrameWords,
        frame: Math.floor(wordTime / minorFrameWords),
        bitOffset: bit % wordBits,
      }),
    };
  }
}
