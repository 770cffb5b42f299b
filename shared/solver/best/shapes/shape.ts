import { MAX_MINOR_FRAMES } from '../../../model/irig.ts';
import { longestMinorFrameOf, type SolveOptions } from '../../../model/options.ts';
import { divisorsOf, isPowerOfTwo, largestOf, powerOfTwoAtLeast, sumOf } from '../../integers.ts';
import type { Workload } from '../demand/demands.ts';

function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

const EVERY_DEPTH = range(1, MAX_MINOR_FRAMES);
const POWER_OF_TWO_DEPTHS = EVERY_DEPTH.filter(isPowerOfTwo);

/** By length. Every search asks for these long lists many times. */
const periodsAtEveryDepth = new Map<number, readonly number[]>();

/** The depth that stands for "any": deep enough that rounding a count to it loses almost nothing. */
const ANY_DEPTH = 4096;

/**
 * A minor frame length and depth. With no depth it stands for every depth of that length at once: each
 * parameter may then choose its own, so whatever is impossible there is impossible at them all.
 */
export class Shape {
  readonly anyDepth: boolean;
  readonly minorFrames: number;
  readonly majorFrameWords: number;
  private knownPeriods?: readonly number[];

  constructor(
    private readonly options: SolveOptions,
    readonly minorFrameWords: number,
    depth?: number,
  ) {
    this.anyDepth = depth === undefined;
    this.minorFrames = depth ?? ANY_DEPTH;
    this.majorFrameWords = minorFrameWords * this.minorFrames;
  }

  /** The legal periods in words, ascending. Many shapes are ruled out by their bit rates, and never need them. */
  get periods(): readonly number[] {
    return (this.knownPeriods ??= this.listPeriods());
  }

  /** The same as looking in `periods`, without listing them. */
  hasPeriod(period: number): boolean {
    const { options, minorFrameWords } = this;
    if (period < minorFrameWords) {
      const samples = minorFrameWords / period;
      return Number.isInteger(samples) && (options.powerOfTwo !== 'rates' || isPowerOfTwo(samples));
    }
    if (period % minorFrameWords !== 0) return false;
    return this.anyDepth ? this.periods.includes(period) : this.majorFrameWords % period === 0;
  }

  get streamsTakeAnyCount(): boolean {
    return this.options.powerOfTwo !== 'rates' || this.anyDepth;
  }

  /** How many samples a stream gets in the major frame, when it needs this many. */
  streamSamples(needed: number): number {
    return this.streamsTakeAnyCount ? needed : powerOfTwoAtLeast(needed);
  }

  /** The index of the longest legal period of at most `limit` words; -1 if there is none. */
  indexWithin(limit: number): number {
    // Written out, as this is the search's innermost loop.
    const { periods } = this;
    let low = 0;
    let high = periods.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (periods[middle]! > limit) high = middle;
      else low = middle + 1;
    }
    return low - 1;
  }

  private listPeriods(): readonly number[] {
    const { minorFrameWords } = this;
    const depths = this.anyDepth ? depthsOf({ options: this.options }) : [this.minorFrames];
    const known = depths === EVERY_DEPTH && periodsAtEveryDepth.get(minorFrameWords);
    if (known) return known;
    const periods = divisorsOf(minorFrameWords).filter(
      (period) => period < minorFrameWords && this.hasPeriod(period),
    );
    for (const frames of depths.length === 1 ? divisorsOf(depths[0]!) : depths)
      periods.push(frames * minorFrameWords);
    if (depths === EVERY_DEPTH) periodsAtEveryDepth.set(minorFrameWords, periods);
    return periods;
  }
}

/** The minor frame lengths that the options allow, and that reach every pin. */
export function lengthsOf({ options, fixtures, demands }: Workload): number[] {
  const overhead = sumOf(fixtures, ({ footprint }) => footprint.masks.length);
  const reach = largestOf([...fixtures, ...demands], ({ pin, footprint }) =>
    pin ? pin.word + footprint.masks.length : 0,
  );
  return range(Math.max(overhead + 1, reach), longestMinorFrameOf(options)).filter(
    (length) => length === (options.minorFrameWords ?? length),
  );
}

export function depthsOf({ options }: Pick<Workload, 'options'>): readonly number[] {
  if (options.minorFrames) return [options.minorFrames];
  if (options.noFrameId) return [1];
  return options.powerOfTwo ? POWER_OF_TWO_DEPTHS : EVERY_DEPTH;
}

/** A map of one depth is also a map of twice that depth, so unless its duration matters the upper half covers all. */
export function coveringDepthsOf(workload: Workload): readonly number[] {
  const depths = depthsOf(workload);
  if (workload.majorFramePace || workload.options.wholeSecond) return depths;
  return depths.filter((depth) => 2 * depth > depths.at(-1)!);
}
