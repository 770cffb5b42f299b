import { MIN_BIT_RATE } from '../../../model/irig.ts';
import { topBitRateOf } from '../../../model/options.ts';
import { firstWhere } from '../../integers.ts';
import { RateRules } from '../../rate-rules.ts';
import type { Demand, Workload } from '../demand/demands.ts';
import { Pace } from '../demand/pace.ts';
import type { Shape } from './shape.ts';

/** Class II has no top rate. This one is above what any list could need, and still a safe whole number. */
const HIGHEST_BIT_RATE = 2 ** 50;

/** Which whole bit rates the options and the exact rates leave to a shape. */
export class AllowedBitRates {
  readonly top: number;
  /**
   * Whether a layout that works at one allowed bit rate works at every higher one. An exact rate breaks
   * that, since its period changes with the bit rate.
   */
  readonly monotone: boolean;
  private readonly exactDemands: Demand[];
  private readonly minorFramePace?: Pace;
  private readonly rules: RateRules;

  constructor(private readonly workload: Workload) {
    const { options, demands } = workload;
    this.rules = new RateRules(options);
    const top = Math.min(topBitRateOf(options), HIGHEST_BIT_RATE);
    this.top = this.rules.listed?.findLast((bitRate) => bitRate <= top) ?? top;
    this.exactDemands = demands
      .filter(({ exact }) => exact)
      .sort((a, b) => Number(a.stream) - Number(b.stream));
    this.monotone = this.exactDemands.length === 0;
    if (options.minorFrameRate) {
      this.minorFramePace = new Pace(options.minorFrameRate, options.wordBits);
    }
  }

  /** The lowest allowed bit rate from `from` to `to`, or Infinity. */
  lowest(shape: Shape, from: number, to = this.top): number {
    const words = shape.anyDepth ? shape.minorFrameWords : shape.majorFrameWords;
    let bitRate = Math.max(from, MIN_BIT_RATE, this.workload.majorFramePace?.bitRateFor(words) ?? 0);
    // Each rule raises the rate to the next that it allows, until all agree.
    while (bitRate <= to) {
      let raised = this.nextByOptions(shape, bitRate);
      for (const demand of this.exactDemands) {
        if (raised > bitRate) break;
        raised = demand.stream
          ? nextForStream(demand.pace, shape, bitRate, to)
          : nextForPeriod(demand.pace, shape, bitRate);
      }
      if (raised === bitRate) return bitRate;
      bitRate = raised;
    }
    return Infinity;
  }

  /** The highest bit rate up to `to` that the options allow this shape, or 0. Exact rates play no part. */
  highest(shape: Shape, to: number): number {
    const only = this.onlyRateFor(shape);
    if (only === undefined) return this.rules.previous(shape, to);
    return only <= to ? only : 0;
  }

  private nextByOptions(shape: Shape, from: number): number {
    const only = this.onlyRateFor(shape);
    if (only === undefined) return this.rules.next(shape, from);
    return only >= from ? only : Infinity;
  }

  /** The bit rate that a fixed minor frame rate leaves; 0 if the other options rule it out. */
  private onlyRateFor(shape: Shape): number | undefined {
    if (!this.minorFramePace) return undefined;
    const only = this.minorFramePace.bitRateFor(shape.minorFrameWords);
    return this.minorFramePace.isWholeAt(shape.minorFrameWords) && this.rules.next(shape, only) === only
      ? only
      : 0;
  }
}

function nextForPeriod(pace: Pace, { periods }: Shape, from: number): number {
  const first = firstWhere(0, periods.length, (index) => pace.bitRateFor(periods[index]!) >= from);
  const period = periods.find((period, index) => index >= first && pace.isWholeAt(period));
  return period ? pace.bitRateFor(period) : Infinity;
}

/** An exact stream has a whole number of samples in the major frame: samples × bit rate = pace × words. */
function nextForStream(pace: Pace, shape: Shape, from: number, to: number): number {
  const { anyDepth, majorFrameWords } = shape;
  if (anyDepth) return from;
  if (!pace.isWholeAt(majorFrameWords)) return Infinity;
  const product = pace.bitRateFor(majorFrameWords);
  if (!Number.isSafeInteger(product)) return Infinity;
  const fewest = Math.max(1, Math.ceil(product / to));
  for (let samples = Math.min(majorFrameWords, Math.floor(product / from)); samples >= fewest; samples--) {
    if (product % samples === 0 && shape.streamSamples(samples) === samples) return product / samples;
  }
  return Infinity;
}
