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
  /** Running totals before each pace: the words that cannot be shared, and all bits counted in words. */
  private readonly soleWords = [0];
  private readonly bitWords = [0];
  private readonly streams: Demand[];
  private readonly overheadWords: number;
  private readonly usableShare: number;
  /** In bit/s, with every parameter at exactly its rate. */
  private readonly leastPayload: number;

  constructor(private readonly workload: Workload) {
    const { demands, fixtures, options } = workload;
    this.streams = demands.filter(({ stream }) => stream);
    this.overheadWords = sumOf(fixtures, ({ footprint }) => footprint.masks.length);
    this.usableShare = 1 - (options.sparePercent ?? 0) / 100;
    for (const { pace, footprint, blocks, stream } of demands) {
      if (stream) continue;
      if (this.paces.at(-1) !== pace) {
        this.paces.push(pace);
        this.soleWords.push(this.soleWords.at(-1)!);
        this.bitWords.push(this.bitWords.at(-1)!);
      }
      this.soleWords[this.paces.length]! += footprint.soleWords * blocks.length;
      this.bitWords[this.paces.length]! += (footprint.bits * blocks.length) / options.wordBits;
    }
    this.leastPayload = Math.max(this.unroundedPayload(this.soleWords), this.unroundedPayload(this.bitWords));
  }

  /** The least share of the link that the parameters take. */
  payloadShare(shape: Shape, bitRate: number): number {
    const share = this.shareOf(this.soleWords, shape, bitRate);
    return (
      (this.workload.packed ? Math.max(share, this.shareOf(this.bitWords, shape, bitRate)) : share) +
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

  private unroundedPayload(totals: readonly number[]): number {
    return (
      this.paces.reduce(
        (sum, pace, index) => sum + pace.approximate * (totals[index + 1]! - totals[index]!),
        0,
      ) + sumOf(this.streams, ({ pace, footprint }) => pace.approximate * footprint.masks.length)
    );
  }

  /** Takes all the paces of one period in a step, so thousands of distinct rates cost little more than ten. */
  private shareOf(totals: readonly number[], shape: Shape, bitRate: number): number {
    const { paces } = this;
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
