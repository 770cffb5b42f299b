import fc from 'fast-check';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { exactValue, toRate } from '../../../../shared/model/rate.ts';

const WORDS_PER_SECOND = 720;
const MOST_PARAMETERS = 150;

export interface Planted {
  parameters: Parameter[];
  /** The frame and bit rate at which the list is known to fit. */
  options: Partial<SolveOptions>;
}

const divisors = (value: number) =>
  Array.from({ length: value }, (_, i) => i + 1).filter((d) => value % d === 0);

const WHOLE_WORD_FRAMES = {
  wordBits: fc.constant(16),
  words: fc.constantFrom(24, 30, 36, 42, 60, 66, 72, 90, 120, 140, 180, 210),
  frames: fc.constantFrom(1, 2, 6, 12, 30),
  sizes: fc.constant([16, 16, 16, 16, 32, 32, 48, 64]),
};

/** Smaller, so that short pieces fill them, and with few sizes, so that each list is tight in its own way. */
const PACKED_FRAMES = {
  wordBits: fc.constantFrom(11, 12, 16, 16, 32),
  words: fc.constantFrom(12, 18, 20, 24, 30, 36, 42, 60),
  frames: fc.constantFrom(1, 2, 6),
  sizes: fc.array(fc.constantFrom(1, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 24, 32, 40), {
    minLength: 2,
    maxLength: 6,
  }),
};

/**
 * A list read off a frame that was filled at random until almost nothing more fitted. It is far too large for
 * brute force, yet a map is known to exist, so any proof that none does is false.
 */
export function plantedLists(pack: boolean): fc.Arbitrary<Planted> {
  return fc
    .record({
      ...(pack ? PACKED_FRAMES : WHOLE_WORD_FRAMES),
      periodPicks: fc.array(fc.nat(), { minLength: 2, maxLength: 6 }),
      picks: fc.infiniteStream(fc.noBias(fc.nat())),
    })
    .map(({ wordBits, words, frames, sizes, periodPicks, picks }) => {
      const pick = <Item>(items: readonly Item[]): Item => items[picks.next().value % items.length]!;
      const legal = [...divisors(words).filter((d) => d > 3), ...divisors(frames).map((d) => d * words)];
      const periods = [...new Set(periodPicks.map((index) => legal[index % legal.length]!))].sort(
        (a, b) => a - b,
      );
      const frame = new Frame(words, frames, wordBits);
      const syncBits = wordBits * Math.floor(32 / wordBits);
      frame.take(0, words, syncBits);
      frame.take(pick(frame.freeStarts(words, wordBits)), words, wordBits);
      const parameters: Parameter[] = [];
      const add = (period: number, bits: number): boolean => {
        const starts = frame.freeStarts(period, bits);
        if (starts.length === 0) return false;
        // Starts near the front keep the frame compact, so that it ends up nearly full.
        frame.take(pick(starts.slice(0, pick([1, 3, starts.length]))), period, bits);
        const rate = toRate(exactValue(WORDS_PER_SECOND).div(period));
        return parameters.push({ name: `P${parameters.length}`, rate, bits }) > 0;
      };
      for (let turn = 0; turn < 6 * periods.length; turn++) add(pick(periods), pick(sizes));
      for (const period of periods)
        while (
          parameters.length < MOST_PARAMETERS &&
          [pick(sizes), ...sizes].some((bits) => add(period, bits))
        );
      const options = {
        wordBits,
        syncBits,
        minorFrameWords: words,
        minorFrames: frames,
        bitRates: [WORDS_PER_SECOND * wordBits],
        pack,
      };
      return { parameters, options };
    })
    .filter(({ parameters }) => parameters.length > 0);
}

/** A major frame, bit by bit. */
class Frame {
  private readonly used: Uint8Array;

  constructor(
    private readonly words: number,
    frames: number,
    private readonly wordBits: number,
  ) {
    this.used = new Uint8Array(words * frames * wordBits);
  }

  /** A short sample may follow a used bit within a word, or end the word and leave its start to a tail. */
  freeStarts(period: number, bits: number): number[] {
    const starts: number[] = [];
    for (let start = 0; start + bits <= period * this.wordBits; start++) {
      const inWord = start % this.wordBits;
      const after = this.wordBits - inWord - bits;
      if (inWord > 0 && (after < 0 || (after > 0 && !this.used[start - 1]))) continue;
      if ((start % (this.words * this.wordBits)) + bits > this.words * this.wordBits) continue;
      if (this.isFree(start, period, bits)) starts.push(start);
    }
    return starts;
  }

  take(start: number, period: number, bits: number): void {
    for (let at = start; at < this.used.length; at += period * this.wordBits)
      this.used.fill(1, at, at + bits);
  }

  private isFree(start: number, period: number, bits: number): boolean {
    for (let at = start; at < this.used.length; at += period * this.wordBits) {
      for (let bit = at; bit < at + bits; bit++) if (this.used[bit]) return false;
    }
    return true;
  }
}
