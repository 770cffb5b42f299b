import { cheapestMix, type Part } from '../demand/word-weights.ts';
import type { Task } from '../placement/greedy.ts';
import type { Berths } from './berths.ts';

/** Sizes that are to go together into words with `room` free bits, and the share of all word times to fill so. */
interface Pattern {
  room: number;
  sizes: number[];
  amount: number;
}

const NOISE = 1e-12;

/** The cheapest way to pack the short pieces that are left, if any piece could be spread over any word times. */
export class Patterns {
  /** A piece went where the patterns did not foresee, so they are no longer the cheapest. */
  stale = false;
  private readonly patterns: Pattern[];

  constructor(
    tasks: readonly Task[],
    private readonly berths: Berths,
    private readonly wordBits: number,
  ) {
    const sizes = new Map<number, Part>();
    for (const { lot, count, period } of tasks) {
      const { bits } = lot.footprint;
      const part = sizes.get(bits) ?? { bits, anchored: false, copies: 0, load: 0 };
      sizes.set(bits, part);
      part.copies += count;
      part.load += count / period;
    }
    const parts = [...sizes.values()];
    // What a word holds already is like a tail: it shares with no other such.
    for (let room = 1; room < wordBits; room++) {
      const load = berths.loadWith(room);
      if (load > 0) parts.push({ bits: wordBits - room, anchored: true, copies: 1, load });
    }
    this.patterns = cheapestMix(parts, wordBits).mix.map(({ members, amount }) => {
      const held = members.map((index) => parts[index]!);
      return {
        room: wordBits - (held.find(({ anchored }) => anchored)?.bits ?? 0),
        sizes: held.filter(({ anchored }) => !anchored).map(({ bits }) => bits),
        amount,
      };
    });
  }

  /** The free bits of the word that a piece should go into, all of them for a new word. It books the piece there. */
  roomFor(bits: number, period: number): number | undefined {
    const load = 1 / period;
    // Any pattern with enough left will do, and then the fullest word is best.
    const merit = ({ amount, room }: Pattern): number => (amount > load - NOISE ? 2 + 1 / room : amount);
    let best: Pattern | undefined;
    for (const pattern of this.patterns) {
      const { amount, sizes, room } = pattern;
      if (amount < NOISE || !sizes.includes(bits) || (best && merit(best) >= merit(pattern))) continue;
      if (room === this.wordBits || this.berths.has(room, period)) best = pattern;
    }
    this.stale ||= !best || best.amount < load - NOISE;
    if (!best) return undefined;
    best.amount -= load;
    const room = best.room - bits;
    const sizes = best.sizes.toSpliced(best.sizes.indexOf(bits), 1);
    const twin = this.patterns.find((other) => other.room === room && other.sizes.join() === sizes.join());
    if (twin) twin.amount += load;
    else if (sizes.length > 0) this.patterns.push({ room, sizes, amount: load });
    return best.room;
  }
}
