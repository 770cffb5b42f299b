import { gcd, largestOf, lcm, sumOf } from '../../integers.ts';
import type { Budget } from '../budget.ts';
import type { Batch, RowPiece } from '../shapes/pieces.ts';
import { BLOCK_WIDTHS, TOLERANCE } from './residue-tests.ts';

/** The offsets of one period, each with the number of placed words that block it. */
interface Lane {
  period: number;
  blockers: Int16Array;
}

interface Pile {
  lane: Lane;
  width: number;
  left: number;
  /** Offsets that an earlier branch has covered. */
  barred: Uint8Array;
}

/**
 * Tries every position of the settled pieces that repeat within the minor frame, and asks only that the gaps
 * left could hold the rest. So `refuted` is a proof, and a row that it returns is a good start.
 */
export function searchRow(
  minorFrameWords: number,
  settled: readonly Batch[],
  unsettled: readonly Batch[],
  budget: Budget,
): RowPiece[] | 'refuted' | 'unknown' {
  const repeating = settled.filter(({ period }) => period < minorFrameWords);
  const rest = [...settled.filter(({ period }) => period >= minorFrameWords), ...unsettled];
  const search = new RowSearch(minorFrameWords, repeating, rest, budget);
  const verdict = search.extend(1);
  return verdict === 'placed' ? search.placed : verdict;
}

class RowSearch {
  readonly placed: RowPiece[] = [];
  private readonly lanes: Lane[] = [];
  private readonly piles: Pile[] = [];
  /** For each block width, how many such blocks the gaps of a minor frame must hold for the rest. */
  private readonly restBlocks: number[];
  private readonly blockWidths: number[];

  constructor(
    private readonly minorFrameWords: number,
    repeating: readonly Batch[],
    rest: readonly Batch[],
    private readonly budget: Budget,
  ) {
    for (const period of new Set([...repeating.map((batch) => batch.period), minorFrameWords])) {
      this.lanes.push({ period, blockers: new Int16Array(period) });
    }
    for (const { period, width, count } of repeating) {
      const lane = this.lanes.find((other) => other.period === period)!;
      const twin = this.piles.find((pile) => pile.lane === lane && pile.width === width);
      if (twin) twin.left += count;
      else this.piles.push({ lane, width, left: count, barred: new Uint8Array(period) });
    }
    const widest = largestOf([...repeating, ...rest], ({ width }) => width);
    this.blockWidths = [...BLOCK_WIDTHS.filter((size) => size < widest), widest];
    this.restBlocks = this.blockWidths.map((size) => blocksPerFrame(rest, size, minorFrameWords));
  }

  /** What is placed so far repeats every `cycle` words, so offsets that differ by that much are the same choice. */
  extend(cycle: number): 'placed' | 'refuted' | 'unknown' {
    if (!this.budget.spend()) return 'unknown';
    if (!this.lanes.every((lane) => this.gapsSuffice(lane))) return 'refuted';
    const next = this.tightestPile(cycle);
    if (!next) return 'placed';
    const { pile, offsets } = next;
    const { period } = pile.lane;
    const step = gcd(cycle, period);
    const choices = this.leastBlockingFirst(
      pile,
      offsets.filter((offset) => offset < step),
    );
    let remaining = offsets.length;
    const tried: number[] = [];
    for (const offset of choices) {
      if (remaining < pile.left) break;
      this.mark(pile, offset, 1);
      this.placed.push({ width: pile.width, period, offset });
      const verdict = this.extend(lcm(cycle, period));
      if (verdict !== 'refuted') return verdict;
      this.placed.pop();
      this.mark(pile, offset, -1);
      for (let same = offset; same < period; same += step, remaining--) {
        pile.barred[same] = 1;
        tried.push(same);
      }
    }
    for (const offset of tried) pile.barred[offset] = 0;
    return 'refuted';
  }

  private mark(pile: Pile, offset: number, change: 1 | -1): void {
    pile.left -= change;
    for (const { period, blockers } of this.lanes) {
      const step = gcd(period, pile.lane.period);
      for (let word = offset; word < offset + pile.width; word++) {
        for (let blocked = word % step; blocked < period; blocked += step) blockers[blocked]! += change;
      }
    }
  }

  /** Whether the lane's gaps hold every piece still to come whose period divides the lane's. */
  private gapsSuffice({ period, blockers }: Lane): boolean {
    const { blockWidths } = this;
    const missing = period === this.minorFrameWords ? [...this.restBlocks] : blockWidths.map(() => 0);
    for (const { lane, width, left } of this.piles) {
      if (left === 0 || period % lane.period !== 0) continue;
      blockWidths.forEach((size, index) => {
        missing[index]! += (Math.floor(width / size) * left * period) / lane.period;
      });
    }
    let gap = 0;
    for (let offset = 0; offset <= period; offset++) {
      if (offset < period && blockers[offset] === 0) gap++;
      else if (gap > 0) {
        for (let index = 0; index < blockWidths.length; index++)
          missing[index]! -= Math.floor(gap / blockWidths[index]!);
        gap = 0;
      }
    }
    return missing.every((blocks) => blocks <= 0);
  }

  /** The pile with the fewest ways to go for the room that it takes, and its free offsets. */
  private tightestPile(cycle: number): { pile: Pile; offsets: number[] } | undefined {
    let best: { pile: Pile; offsets: number[]; score: number } | undefined;
    for (const pile of this.piles) {
      const { lane, width, left, barred } = pile;
      if (left === 0) continue;
      const offsets: number[] = [];
      for (let end = 0, gap = 0; end < lane.period; end++) {
        gap = lane.blockers[end] === 0 ? gap + 1 : 0;
        if (gap >= width && !barred[end - width + 1]) offsets.push(end - width + 1);
      }
      if (offsets.length < left) return { pile, offsets };
      const ways = logWays(offsets.length, left) - Math.log(lane.period / gcd(cycle, lane.period));
      const score = (Math.max(0, ways) + 1) / ((left * width) / lane.period);
      if (!best || score < best.score) best = { pile, offsets, score };
    }
    return best;
  }

  private leastBlockingFirst({ lane, width }: Pile, offsets: number[]): number[] {
    const rivals = this.lanes.filter(
      (other) =>
        other.period % lane.period !== 0 && this.piles.some((pile) => pile.lane === other && pile.left > 0),
    );
    const costs = offsets.map((offset) => {
      let cost = 0;
      for (const { period, blockers } of rivals) {
        const step = gcd(period, lane.period);
        for (let word = offset; word < offset + width; word++) {
          for (let other = word % step; other < period; other += step)
            if (blockers[other] === 0) cost += 1 / period;
        }
      }
      return { offset, cost };
    });
    return costs.sort((a, b) => a.cost - b.cost).map(({ offset }) => offset);
  }
}

/** Subcommutated pieces share columns with each other only, and the widest needs all of its columns. */
function blocksPerFrame(batches: readonly Batch[], size: number, minorFrameWords: number): number {
  const blocks = ({ width, count, period }: Batch): number =>
    (Math.floor(width / size) * count * minorFrameWords) / period;
  const slow = batches.filter(({ period }) => period > minorFrameWords);
  const fast = batches.filter(({ period }) => period <= minorFrameWords);
  const widest = largestOf(slow, ({ width }) => Math.floor(width / size));
  return sumOf(fast, blocks) + Math.max(widest, Math.ceil(sumOf(slow, blocks) - TOLERANCE));
}

/** The logarithm of the number of ways to choose `count` of `total`. */
function logWays(total: number, count: number): number {
  let sum = 0;
  for (let chosen = Math.min(count, total - count); chosen > 0; chosen--)
    sum += Math.log((total - chosen + 1) / chosen);
  return sum;
}
