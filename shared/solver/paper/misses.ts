import type { Fraction } from 'fraction.js';
import { className, MAX_MINOR_FRAMES } from '../../model/irig.ts';
import type { FrameShape } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import {
  frameLimitNameOf,
  isWidthTheLimit,
  longestMinorFrameOf,
  topBitRateOf,
  type SolveOptions,
} from '../../model/options.ts';
import { exactValue, toRate } from '../../model/rate.ts';
import { RateRules, type Frame } from '../rate-rules.ts';
import { BEYOND_COUNTING, type Commutation } from './commutation.ts';
import type { RateClass } from './rate-classes.ts';

/** A limit that a design breaks. */
export interface Miss {
  /** Continues "the frame …". */
  text: string;
  /** What it needs over what is allowed, to find the nearest miss. */
  factor: number;
}

/** A limit that is not a matter of degree ranks after a near miss and before a wide one. */
const MISMATCH_FACTOR = 2;

function excess(needed: number, unit: string, most: number, limit: string): Miss | undefined {
  if (needed <= most) return undefined;
  const text = `needs ${formatNumber(needed)} ${unit}, ${formatNumber(needed - most)} more than the ${formatNumber(most)} ${limit}`;
  return { text, factor: needed / most };
}

/** A frame that is not has a miss of its own, and no bit rate is worth working out for it. */
export function isCountable({ minorFrameWords, minorFrames }: Frame): boolean {
  return minorFrameWords < BEYOND_COUNTING && minorFrames < BEYOND_COUNTING;
}

function uncountable(unit: string): Miss {
  return { text: `needs at least a billion ${unit}`, factor: BEYOND_COUNTING };
}

/** Classes never share a word. This rules out every rate at once, which spares a list of thousands of rates. */
export function classCountMiss(classes: readonly RateClass[], options: SolveOptions): Miss | undefined {
  const unit = 'or more words in a minor frame (one for each different rate and size)';
  return excess(classes.length, unit, longestMinorFrameOf(options), classLimitText(options));
}

function classLimitText(options: SolveOptions): string {
  return `that ${frameLimitNameOf(options)} allows with ${options.wordBits}-bit words`;
}

/** What rules out a minor frame rate at every length. */
export function commutationMisses(commutation: Commutation, options: SolveOptions): Miss[] {
  return [depthMiss(commutation, options), exactRateMiss(commutation)].filter((miss) => miss !== undefined);
}

function depthMiss({ minorFrames }: Commutation, options: SolveOptions): Miss | undefined {
  if (minorFrames >= BEYOND_COUNTING) return uncountable('minor frames');
  if (minorFrames > MAX_MINOR_FRAMES || !options.minorFrames || options.minorFrames % minorFrames === 0) {
    return excess(minorFrames, 'minor frames', MAX_MINOR_FRAMES, 'that IRIG allows');
  }
  const text = `needs a multiple of ${minorFrames} minor frames, not the ${options.minorFrames} asked for`;
  return { text, factor: MISMATCH_FACTOR };
}

function exactRateMiss({ classes, minorFrameRate }: Commutation): Miss | undefined {
  for (const { exact, samplesPerFrame, frameInterval } of classes) {
    if (exact.length === 0) continue;
    const actual = toRate(minorFrameRate.mul(samplesPerFrame).div(frameInterval));
    const missed = exact.find(({ rate }) => rate !== actual);
    if (!missed) continue;
    return {
      text: `samples "${missed.name}" at ${actual} Hz, not exactly ${missed.rate} Hz`,
      factor: MISMATCH_FACTOR,
    };
  }
  return undefined;
}

export function lengthMiss({ minorFrameWords }: FrameShape, options: SolveOptions): Miss | undefined {
  const unit = 'words in a minor frame';
  if (minorFrameWords >= BEYOND_COUNTING) return uncountable(unit);
  return (
    excess(minorFrameWords, unit, longestMinorFrameOf(options), classLimitText(options)) ??
    excess(minorFrameWords, unit, options.minorFrameWords ?? Infinity, 'asked for')
  );
}

/** `exactly` is the only bit rate at which the frame keeps a fixed minor frame rate or an exact sample rate. */
export function bitRateMiss(
  frame: FrameShape,
  exactly: Fraction | undefined,
  options: SolveOptions,
): Miss | undefined {
  const { bitRate, minorFrameWords } = frame;
  if (minorFrameWords >= BEYOND_COUNTING) return undefined;
  const topLimit = isWidthTheLimit(options)
    ? `that ${options.maxWidthMhz} MHz holds`
    : options.maxBitRate
      ? 'set as the top rate'
      : `that ${className(options.formatClass)} allows`;
  const tooFast =
    excess(bitRate, 'bit/s', topBitRateOf(options), topLimit) ??
    excess(bitRate, 'bit/s', Math.max(...(options.bitRates ?? [Infinity])), 'asked for');
  if (tooFast) return tooFast;
  if (isCountable(frame) && new RateRules(options).next(frame, bitRate) !== bitRate) {
    const text = `needs ${formatNumber(bitRate)} bit/s, and the encoder's rules allow it no rate that high`;
    return { text, factor: MISMATCH_FACTOR };
  }
  if (!exactly || exactly.equals(bitRate)) return undefined;
  const text = `keeps its rates only at ${toRate(exactly)} bit/s, which is not an allowed whole bit rate`;
  return { text, factor: MISMATCH_FACTOR };
}

export function durationMiss(shape: FrameShape, { maxMajorFrameSeconds }: SolveOptions): Miss | undefined {
  if (maxMajorFrameSeconds === undefined) return undefined;
  const bits = BigInt(shape.minorFrameWords) * BigInt(shape.minorFrames * shape.wordBits);
  const seconds = exactValue(1).mul(bits).div(BigInt(shape.bitRate));
  const most = exactValue(maxMajorFrameSeconds);
  if (seconds.lte(most)) return undefined;
  const text = `has a major frame of ${toRate(seconds)} s, longer than the ${maxMajorFrameSeconds} s allowed`;
  return { text, factor: seconds.div(most).valueOf() };
}
