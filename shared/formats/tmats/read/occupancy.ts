import type { FrameShape, Place, Placement } from '../../../model/map.ts';
import type { Budget } from './budget.ts';

/** Bit `n` of a mask stands for bit offset `n` of a word. */
function bitRuns(mask: number): Pick<Place, 'bitOffset' | 'bits'>[] {
  const digits = [...(mask >>> 0).toString(2)].reverse().join('');
  return Array.from(digits.matchAll(/1+/g), (run) => ({ bitOffset: run.index, bits: run[0].length }));
}

/** Splits a set of minor frames into evenly spaced series, the densest first. */
function evenFrames(frames: Set<number>, minorFrames: number): Pick<Place, 'frame' | 'frameInterval'>[] {
  const series: Pick<Place, 'frame' | 'frameInterval'>[] = [];
  for (let frameInterval = 1; frames.size > 0; frameInterval++) {
    const length = minorFrames / frameInterval;
    if (!Number.isInteger(length) || length > frames.size) continue;
    for (const frame of [...frames].filter((first) => first < frameInterval)) {
      const members = Array.from({ length }, (_, index) => frame + index * frameInterval);
      if (!members.every((member) => frames.has(member))) continue;
      for (const member of members) frames.delete(member);
      series.push({ frame, frameInterval });
    }
  }
  return series;
}

/** Which bits of a major frame are taken. TMATS lets measurements overlap, and a map does not. */
export class Occupancy {
  /** A mask of the taken bits for each word. */
  private masks?: Int32Array;

  constructor(
    private readonly shape: FrameShape,
    private readonly budget: Budget,
  ) {}

  /** Made when first needed, since a recorder's file may have thousands of links with nothing in them. */
  private get taken(): Int32Array {
    if (this.masks) return this.masks;
    const words = this.shape.minorFrameWords * this.shape.minorFrames;
    this.budget.spend(words / 4, 'word');
    return (this.masks = new Int32Array(words));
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

  /** Takes whichever of these bits are free in these minor frames, and gives them as evenly repeating places. */
  takeFree(word: number, mask: number, frames: number[]): Place[] {
    const { minorFrameWords } = this.shape;
    this.budget.spend(frames.length, 'word');
    const framesByMask = new Map<number, Set<number>>();
    for (const frame of frames) {
      const index = frame * minorFrameWords + word;
      const free = mask & ~this.taken[index]!;
      this.taken[index]! |= mask;
      if (free) framesByMask.set(free, (framesByMask.get(free) ?? new Set<number>()).add(frame));
    }
    const places = [...framesByMask].flatMap(([free, inFrames]) =>
      evenFrames(inFrames, this.shape.minorFrames).flatMap(({ frame, frameInterval }) =>
        bitRuns(free).map(({ bits, bitOffset }) => ({
          bits,
          word,
          bitOffset,
          frame,
          wordInterval: minorFrameWords,
          frameInterval,
        })),
      ),
    );
    this.budget.spend(places.length, 'placement');
    return places;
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
