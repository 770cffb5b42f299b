import { firstWhere, sumOf } from '../../integers.ts';
import type { Demand, Workload } from '../demand/demands.ts';
import type { Pace } from '../demand/pace.ts';
import type { Shape } from './shape.ts';

/** Far below one bit of the largest major frame, and far above the rounding error of a sum. */
const TOLERANCE = 1e-10;

/** The cheapest test of a shape: with every parameter at its longest period, do the words add up? */
export class WordCount {
  /** Each distinct pace, the fastest first. */
  private readonly paces: Pace[] = [];
  /** The weight of all the samples before each pace. */
  private readonly totals = [0];
  private readonly streams: Demand[];
  private readonly overheadWords: number;
  private readonly usableShare: number;
  /** In bit/s, with every parameter at exactly its rate. */
  private readonly leastPayload: number;

  constructor({ demands, fixtures, options }: Workload) {
    this.streams = demands.filter(({ stream }) => stream);
    this.overheadWords = sumOf(fixtures, ({ footprint }) => footprint.masks.length);
    this.usableShare = 1 - (options.sparePercent ?? 0) / 100;
    for (const { pace, footprint, blocks, stream } of demands) {
      if (stream) continue;
      if (this.paces.at(-1) !== pace) {
        this.paces.push(pace);
        this.totals.push(this.totals.at(-1)!);
      }
      this.totals[this.paces.length]! += footprint.weight * blocks.length;
    }
    this.leastPayload = sumOf(
      demands,
      ({ pace, footprint, blocks }) => pace.approximate * footprint.weight * blocks.length,
    );
  }

  /** The least share of the link that the parameters take. */
  payloadShare(shape: Shape, bitRate: number): number {
    return (
      this.sampledShare(shape, bitRate) +
      sumOf(this.streams, ({ pace, footprint }) => footprint.masks.length * streamShare(pace, shape, bitRate))
    );
  }

  fits(shape: Shape, bitRate: number): boolean {
    return this.payloadShare(shape, bitRate) <= this.roomIn(shape.minorFrameWords) + TOLERANCE;
  }

  /** The lowest bit rate from `from` to `to` at which the words add up, or Infinity. */
  lowestFit(shape: Shape, from: number, to: number): number {
    if (from > to || !this.fits(shape, to)) return Infinity;
    if (this.fits(shape, from)) return from;
    const near = Math.min(to, 2 * from);
    return firstWhere(from, this.fits(shape, near) ? near : to, (bitRate) => this.fits(shape, bitRate));
  }

  /** A bound that needs no shape but the length: no parameter is rounded up to a legal period. */
  unroundedBitRate(minorFrameWords: number): number {
    return Math.floor((this.leastPayload / this.roomIn(minorFrameWords)) * (1 - TOLERANCE));
  }

  /** The share of the link that is left to parameters. */
  roomIn(minorFrameWords: number): number {
    return Math.max(0, this.usableShare - this.overheadWords / minorFrameWords);
  }

  /** Takes all the paces of one period in a step, so thousands of distinct rates cost little more than ten. */
  private sampledShare(shape: Shape, bitRate: number): number {
    const { paces, totals } = this;
    let share = 0;
    for (let first = 0; first < paces.length;) {
      const index = shape.indexWithin(paces[first]!.periodAt(bitRate));
      if (index < 0) return Infinity;
      const longer = shape.periods[index + 1] ?? Infinity;
      const next = firstWhere(
        first + 1,
        paces.length,
        (slower) => paces[slower]!.periodAt(bitRate) >= longer,
      );
      share += (totals[next]! - totals[first]!) / shape.periods[index]!;
      first = next;
    }
    return share;
  }
}

function streamShare(pace: Pace, shape: Shape, bitRate: number): number {
  return shape.anyDepth
    ? Math.max(pace.approximate / bitRate, 1 / shape.periods.at(-1)!)
    : pace.samplesIn(shape.majorFrameWords, bitRate) / shape.majorFrameWords;
}
