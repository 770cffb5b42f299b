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
      this.sampledStep(shape, bitRate).share +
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
    if (this.streams.length > 0) return firstWhere(from, to, (bitRate) => this.fits(shape, bitRate));
    // A bisection in which each try settles its whole step.
    const room = this.roomIn(shape.minorFrameWords) + TOLERANCE;
    while (from < to) {
      const { share, first, next } = this.sampledStep(shape, Math.min(2 * from, Math.floor((from + to) / 2)));
      if (share <= room) to = Math.max(from, first);
      else from = next;
    }
    return to;
  }

  /** A bound that needs no shape but the length: no parameter is rounded up to a legal period. */
  unroundedBitRate(minorFrameWords: number): number {
    return Math.floor((this.leastPayload / this.roomIn(minorFrameWords)) * (1 - TOLERANCE));
  }

  /** The share of the link that is left to parameters. */
  roomIn(minorFrameWords: number): number {
    return Math.max(0, this.usableShare - this.overheadWords / minorFrameWords);
  }

  /**
   * The share that evenly spaced samples take, which is the same at every bit rate from `first` to below `next`.
   * It takes all the paces of one period together, so thousands of distinct rates cost little more than ten.
   */
  private sampledStep(shape: Shape, bitRate: number): { share: number; first: number; next: number } {
    const { paces, totals } = this;
    const { periods } = shape;
    let share = 0;
    let first = 0;
    let next = Infinity;
    for (let fastest = 0; fastest < paces.length;) {
      const pace = paces[fastest]!;
      const index = shape.indexWithin(pace.periodAt(bitRate));
      if (index < 0) return { share: Infinity, first: 0, next: pace.bitRateFor(periods[0]!) };
      const longer = periods[index + 1] ?? Infinity;
      const end = firstWhere(
        fastest + 1,
        paces.length,
        (slower) => paces[slower]!.periodAt(bitRate) >= longer,
      );
      share += (totals[end]! - totals[fastest]!) / periods[index]!;
      first = Math.max(first, pace.bitRateFor(periods[index]!));
      if (longer < Infinity) next = Math.min(next, paces[end - 1]!.bitRateFor(longer));
      fastest = end;
    }
    return { share, first, next };
  }
}

function streamShare(pace: Pace, shape: Shape, bitRate: number): number {
  return shape.anyDepth
    ? Math.max(pace.approximate / bitRate, 1 / shape.periods.at(-1)!)
    : pace.samplesIn(shape.majorFrameWords, bitRate) / shape.majorFrameWords;
}
