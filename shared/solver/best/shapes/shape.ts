import { MAX_MINOR_FRAMES } from '../../../model/irig.ts';
import { longestMinorFrameOf } from '../../../model/options.ts';
import { divisorsOf, firstWhere, largestOf, sumOf } from '../../integers.ts';
import type { Workload } from '../demand/demands.ts';

function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

const EVERY_DEPTH = range(1, MAX_MINOR_FRAMES);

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
  /** The legal periods in words, ascending. */
  readonly periods: readonly number[];

  constructor(
    readonly minorFrameWords: number,
    depth?: number,
  ) {
    this.anyDepth = depth === undefined;
    this.minorFrames = depth ?? ANY_DEPTH;
    this.majorFrameWords = minorFrameWords * this.minorFrames;
    const periods = divisorsOf(minorFrameWords).slice(0, -1);
    for (const frames of depth ? divisorsOf(depth) : EVERY_DEPTH) periods.push(frames * minorFrameWords);
    this.periods = periods;
  }

  /** The index of the longest legal period of at most `limit` words; -1 if there is none. */
  indexWithin(limit: number): number {
    return firstWhere(0, this.periods.length, (index) => this.periods[index]! > limit) - 1;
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

export function depthsOf({ options }: Workload): readonly number[] {
  return options.minorFrames ? [options.minorFrames] : EVERY_DEPTH;
}

/** A map of one depth is also a map of twice that depth, so unless time is limited the upper half covers all. */
export function coveringDepthsOf(workload: Workload): readonly number[] {
  const depths = depthsOf(workload);
  return workload.majorFramePace ? depths : depths.slice(Math.floor(depths.length / 2));
}
