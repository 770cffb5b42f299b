import fc from 'fast-check';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { exactValue, toRate } from '../../../../shared/model/rate.ts';

const WORD_BITS = 16;
const WORDS_PER_SECOND = 720;
const SYNC_WORDS = 2;

export interface Planted {
  parameters: Parameter[];
  /** The frame and bit rate at which the list is known to fit. */
  options: Partial<SolveOptions>;
}

const divisors = (value: number) =>
  Array.from({ length: value }, (_, i) => i + 1).filter((d) => value % d === 0);

/**
 * A list read off a frame that was filled at random until almost nothing more fitted. It is far too large for
 * brute force, yet a map is known to exist, so any proof that none does is false.
 */
export function plantedLists(pack: boolean): fc.Arbitrary<Planted> {
  return fc
    .record({
      words: fc.constantFrom(24, 30, 36, 42, 60, 66, 72, 90, 120, 140, 180, 210),
      frames: fc.constantFrom(1, 2, 6, 12, 30),
      periodPicks: fc.array(fc.nat(), { minLength: 2, maxLength: 6 }),
      picks: fc.infiniteStream(fc.noBias(fc.nat())),
    })
    .map(({ words, frames, periodPicks, picks }) => {
      const pick = <Item>(items: readonly Item[]): Item => items[picks.next().value % items.length]!;
      const legal = [...divisors(words).filter((d) => d > 3), ...divisors(frames).map((d) => d * words)];
      const periods = [...new Set(periodPicks.map((index) => legal[index % legal.length]!))].sort(
        (a, b) => a - b,
      );
      const frame = new Frame(words, frames);
      frame.take(0, words, SYNC_WORDS * WORD_BITS);
      frame.take(pick(frame.freeStarts(words, WORD_BITS)), words, WORD_BITS);
      const parameters: Parameter[] = [];
      const add = (period: number, bits: number): boolean => {
        const starts = frame.freeStarts(period, bits);
        if (starts.length === 0) return false;
        // Starts near the front keep the frame compact, so that it ends up nearly full.
        frame.take(pick(starts.slice(0, pick([1, 3, starts.length]))), period, bits);
        const rate = toRate(exactValue(WORDS_PER_SECOND).div(period));
        return parameters.push({ name: `P${parameters.length}`, rate, bits }) > 0;
      };
      const sizes = pack ? [1, 3, 7, 8, 10, 16, 16, 20, 32] : [16, 16, 16, 16, 32, 32, 48, 64];
      for (let turn = 0; turn < 6 * periods.length; turn++) add(pick(periods), pick(sizes));
      for (const period of periods)
        while (parameters.length < 150 && (add(period, pick(sizes)) || add(period, WORD_BITS)));
      const options = {
        minorFrameWords: words,
        minorFrames: frames,
        bitRates: [WORDS_PER_SECOND * WORD_BITS],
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
  ) {
    this.used = new Uint8Array(words * frames * WORD_BITS);
  }

  /** A short sample may follow a used bit within a word. */
  freeStarts(period: number, bits: number): number[] {
    const starts: number[] = [];
    for (let start = 0; start + bits <= period * WORD_BITS; start++) {
      const inWord = start % WORD_BITS;
      if (inWord > 0 && (inWord + bits > WORD_BITS || !this.used[start - 1])) continue;
      if ((start % (this.words * WORD_BITS)) + bits > this.words * WORD_BITS) continue;
      if (this.isFree(start, period, bits)) starts.push(start);
    }
    return starts;
  }

  take(start: number, period: number, bits: number): void {
    for (let at = start; at < this.used.length; at += period * WORD_BITS) this.used.fill(1, at, at + bits);
  }

  private isFree(start: number, period: number, bits: number): boolean {
    for (let at = start; at < this.used.length; at += period * WORD_BITS) {
      for (let bit = at; bit < at + bits; bit++) if (this.used[bit]) return false;
    }
    return true;
  }
}
