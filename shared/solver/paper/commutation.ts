import type { Fraction } from 'fraction.js';
import type { SolveOptions } from '../../model/options.ts';
import { lcm, powerOfTwoAtLeast, powerOfTwoAtMost } from '../integers.ts';
import type { RateClass } from './rate-classes.ts';

export type PaperMethod = 'dac' | 'ilp';

/** A rate class as one minor frame rate carries it. At least one of its two figures is 1. */
interface CommutatedClass extends RateClass {
  samplesPerFrame: number;
  frameInterval: number;
  /** How many places of its width it needs in the minor frame. Subcommutated signals take turns in one. */
  slots: number;
}

/** Everything that follows from the choice of a minor frame rate. */
export interface Commutation {
  minorFrameRate: Fraction;
  classes: CommutatedClass[];
  /** The fewest minor frames in which every subcommutated signal comes round evenly. */
  minorFrames: number;
  /** The minor frame's length must be a multiple of this, for every supercommutated signal to be even. */
  lengthStep: number;
  /** The words of a minor frame that the slots take. */
  slotWords: number;
}

/** Least common multiples stop growing here, far past any legal frame, so that they stay exact below it. */
export const BEYOND_COUNTING = 1e9;

export function commutate(
  rateClasses: RateClass[],
  minorFrameRate: Fraction,
  method: PaperMethod,
  options: SolveOptions,
): Commutation {
  const classes = rateClasses.map((rateClass) => commutateClass(rateClass, minorFrameRate, options));
  if (method === 'dac') nestSubframes(classes);
  return {
    minorFrameRate,
    classes,
    minorFrames: classes.reduce((frames, { frameInterval }) => commonMultiple(frames, frameInterval), 1),
    lengthStep: classes.reduce((step, { samplesPerFrame }) => commonMultiple(step, samplesPerFrame), 1),
    slotWords: classes.reduce((sum, each) => sum + each.slots * each.samplesPerFrame * each.words, 0),
  };
}

/** Both roundings go towards the faster rate, so nothing is undersampled. */
function commutateClass(
  rateClass: RateClass,
  minorFrameRate: Fraction,
  options: SolveOptions,
): CommutatedClass {
  const { rate, words, signals, exact } = rateClass;
  const wanted = rate.n * minorFrameRate.d;
  const frames = minorFrameRate.n * rate.d;
  const fewestSamples = Number((wanted + frames - 1n) / frames);
  const longestInterval = options.noFrameId ? 1 : Math.max(1, Number(frames / wanted));
  const samplesPerFrame = options.powerOfTwo === 'rates' ? powerOfTwoAtLeast(fewestSamples) : fewestSamples;
  const frameInterval = options.powerOfTwo ? powerOfTwoAtMost(longestInterval) : longestInterval;
  const slots = Math.ceil(signals.length / frameInterval);
  return { rate, words, signals, exact, samplesPerFrame, frameInterval, slots };
}

/** DaC's division: slowest first, each supercommutated rate rises to a multiple of the one before it. */
function nestSubframes(classes: CommutatedClass[]): void {
  let subframes = 1;
  for (const each of classes) {
    subframes *= Math.ceil(each.samplesPerFrame / subframes);
    each.samplesPerFrame = subframes;
  }
}

function commonMultiple(a: number, b: number): number {
  return Math.min(lcm(a, b), BEYOND_COUNTING);
}
