import { largestOf, sumOf } from '../../integers.ts';
import type { Deadline } from '../budget.ts';
import { bitsIn, type Footprint } from '../demand/footprint.ts';
import { widthOf } from '../shapes/lots.ts';
import { Berths, type Waiting } from './berths.ts';

/** Where a piece goes: into a berth with this many free bits, into words of its own, or behind such long samples. */
type Move = number | 'alone' | Footprint;

export interface SeatingSearch {
  /** A step seats one piece. */
  steps: number;
  deadline: Deadline;
  /** Starts from a few moves at random, which may suit the frame better although they save no words. */
  random?: () => number;
}

interface Outcome {
  berths: Berths;
  /** For each entry of the queue, the moves that its last pieces made against the rule, the very last first. */
  moves: readonly Move[][];
  /** For each entry, the moves that were open to its last piece. */
  choices: Move[][];
}

/** Weights are rounded, so differences below this are ties. */
const WEIGHT_NOISE = 1e-4;
const LOAD_NOISE = 1e-12;
/** A move saves about a word of its period at best, and few moves ever help. */
const MOST_HELPFUL_MOVES = 4;

/** Seats pieces in carriers, the fastest first, as only slower ones can take turns in what they leave. */
export class Seating {
  private readonly queue: Waiting[];
  /** For each number of free bits, the most weight that short pieces could put there. */
  private readonly worth: number[] = [];

  constructor(
    pieces: readonly Waiting[],
    private readonly wordBits: number,
  ) {
    this.queue = pieces.toSorted(
      (a, b) =>
        a.period - b.period ||
        Number(a.lot.footprint.floating) - Number(b.lot.footprint.floating) ||
        b.lot.footprint.bits - a.lot.footprint.bits,
    );
    const short = [...new Set(pieces.map(({ lot }) => lot.footprint))].filter(({ floating }) => floating);
    for (let room = 0; room <= wordBits; room++)
      this.worth.push(
        largestOf(short, ({ bits, weight }) => (bits > room ? 0 : weight + this.worth[room - bits]!)),
      );
  }

  /**
   * Seats every piece by rule. While the carriers then take more than `share` of the word times, it tries other
   * moves for the last pieces of each size and period, and keeps those that help.
   */
  within(share: number, search?: SeatingSearch): Berths {
    let best = this.follow(this.queue.map(() => []));
    if (!search) return best.berths;
    const { steps, deadline, random } = search;
    if (random) {
      // The fastest entries shape the frame, so they are the likeliest to change.
      const pick = (choices: Move[], index: number): Move[] =>
        choices.length > 0 && random() * (index + 4) < 3
          ? [choices[Math.floor(random() * choices.length)]!]
          : [];
      best = this.follow(best.choices.map(pick));
    }
    let tries = steps / sumOf(this.queue, ({ count }) => count);
    for (const [index, { count, period }] of this.queue.entries()) {
      // Two at a time as well, since parting a pair helps only if both go elsewhere.
      const changes = best.choices[index]!.flatMap((move) => [[move], [move, move]]);
      for (let next = 0; next < changes.length; next++) {
        const excess = best.berths.load - share;
        if (excess <= 0 || excess > MOST_HELPFUL_MOVES / period || tries < 1 || deadline.passed)
          return best.berths;
        const moves = [...best.moves[index]!, ...changes[next]!];
        if (moves.length > count) continue;
        tries--;
        const outcome = this.follow(best.moves.with(index, moves));
        if (outcome.berths.load < best.berths.load - LOAD_NOISE) [best, next] = [outcome, next - 1];
      }
    }
    return best.berths;
  }

  private follow(moves: readonly Move[][]): Outcome {
    const berths = new Berths(this.wordBits);
    const queue = this.queue.map(({ lot, period, count }) => ({ lot, period, count }));
    const choices = queue.map((waiting, index) => {
      const { lot, period } = waiting;
      const long = lot.footprint.floating ? queue.filter((other) => this.endsBeside(other, waiting)) : [];
      let others: Move[] = [];
      for (; waiting.count > 0; waiting.count--) {
        const rooms = berths.roomsFor(lot, period);
        const move = moves[index]![waiting.count - 1] ?? this.cheapest(rooms, lot.footprint.bits);
        if (waiting.count === 1 && lot.footprint.floating)
          others = [...rooms, 'alone', ...new Set(long.map((other) => other.lot.footprint))];
        if (typeof move === 'number' && rooms.includes(move)) berths.take(lot, period, move);
        else
          berths.open(
            lot,
            period,
            long.filter((other) => other.lot.footprint === move && other.count > 0),
          );
      }
      return others;
    });
    return { berths, moves, choices };
  }

  /** The move that loses the least worth, and of those the tightest fit. */
  private cheapest(rooms: readonly number[], bits: number): Move {
    const { worth, wordBits } = this;
    let best: Move = 'alone';
    let least = 1 - (worth[wordBits - bits] ?? 0);
    for (const room of rooms) {
      const loss = worth[room]! - worth[room - bits]!;
      if (loss <= least + WEIGHT_NOISE) [best, least] = [room, loss];
    }
    return best;
  }

  private endsBeside({ lot, count, period }: Waiting, short: Waiting): boolean {
    return (
      count > 0 &&
      !lot.footprint.floating &&
      lot.offset === undefined &&
      period % short.period === 0 &&
      widthOf(lot) <= short.period &&
      bitsIn(lot.footprint.masks.at(-1)!) + short.lot.footprint.bits <= this.wordBits
    );
  }
}
