import type { Fraction } from 'fraction.js';
import { MIN_BIT_RATE, wordFromIrig } from '../../model/irig.ts';
import type { FrameShape } from '../../model/map.ts';
import { longestMinorFrameOf, syncWordsOf, topBitRateOf, type SolveOptions } from '../../model/options.ts';
import type { Problem } from '../../model/outcome.ts';
import { exactValue } from '../../model/rate.ts';
import { RateRules, type Frame } from '../rate-rules.ts';
import { commutate, type Commutation, type PaperMethod } from './commutation.ts';
import {
  bitRateMiss,
  classCountMiss,
  commutationMisses,
  durationMiss,
  isCountable,
  lengthMiss,
  type Miss,
} from './misses.ts';
import { rateClassesOf, type RateClass } from './rate-classes.ts';

/** A frame that has room for the list by count. Its samples may still be unable to avoid each other. */
export interface Design extends FrameShape {
  commutation: Commutation;
}

/** One for each candidate minor frame rate: every requested rate, unless the options fix it. */
export function* commutationsOf(
  classes: RateClass[],
  options: SolveOptions,
  method: PaperMethod,
): Generator<Commutation> {
  const requested = classes.map(({ rate }) => rate).filter((rate, i, all) => !all[i + 1]?.equals(rate));
  for (const rate of options.minorFrameRate ? [exactValue(options.minorFrameRate)] : requested) {
    yield commutate(classes, rate, method, options);
  }
}

/** The legal designs, most efficient first: every candidate rate, and every longer frame at each. */
export function* paperDesigns(
  { parameters, options }: Problem,
  method: PaperMethod,
): Generator<Design, void> {
  const classes = rateClassesOf(parameters, options.wordBits);
  if (classCountMiss(classes, options)) return;
  const queue: { design: Design; longer: Iterator<Design, void> }[] = [];
  const enqueueNext = (longer: Iterator<Design, void>): void => {
    const { value: design } = longer.next();
    if (design) queue.push({ design, longer });
  };
  for (const commutation of commutationsOf(classes, options, method)) {
    const designs = designsAt(commutation, options);
    // On the second, a longer frame can be the cheaper.
    enqueueNext(options.wholeSecond ? [...designs].sort(compareDesigns).values() : designs);
  }
  while (queue.length > 0) {
    const { design, longer } = queue.sort((a, b) => compareDesigns(b.design, a.design)).pop()!;
    yield design;
    enqueueNext(longer);
  }
}

function compareDesigns(a: Design, b: Design): number {
  const wordsOf = (design: Design): number => design.minorFrameWords * design.minorFrames;
  return (
    a.bitRate - b.bitRate ||
    wordsOf(a) - wordsOf(b) ||
    b.commutation.minorFrameRate.compare(a.commutation.minorFrameRate)
  );
}

function* designsAt(commutation: Commutation, options: SolveOptions): Generator<Design, void> {
  if (commutationMisses(commutation, options).length > 0) return;
  const first = shortestLength(commutation, options);
  const last = Math.min(longestMinorFrameOf(options), options.minorFrameWords ?? Infinity);
  for (let length = first; length <= last; length += commutation.lengthStep) {
    const { design, misses } = sizeFrame(commutation, length, options);
    if (misses.length === 0) yield design;
    else if (design.bitRate > topBitRateOf(options) && !options.wholeSecond) return;
  }
}

/** Why a candidate rate has no design: what its shortest frame breaks. */
export function missesOf(commutation: Commutation, options: SolveOptions): Miss[] {
  const { misses } = sizeFrame(commutation, shortestLength(commutation, options), options);
  return [...commutationMisses(commutation, options), ...misses];
}

/** The nominal length with the room that the options ask for, raised to a multiple of the step. */
function shortestLength(commutation: Commutation, options: SolveOptions): number {
  const { classes, slotWords, lengthStep, minorFrames } = commutation;
  const { reservedWords = [], frameIdWord = 1, sparePercent = 0, minorFrameWords = 0 } = options;
  const syncWords = syncWordsOf(options);
  const fixedWords = syncWords + (options.noFrameId ? 0 : 1) + reservedWords.length;
  const lastFixedWord = wordFromIrig(Math.max(frameIdWord, ...reservedWords), syncWords);
  // Counted over the major frame, since the turns that nobody takes in a subcommutated slot are spare too.
  const busyWords = classes.reduce(
    (sum, { signals, words, samplesPerFrame, frameInterval }) =>
      sum + signals.length * words * samplesPerFrame * (minorFrames / frameInterval),
    fixedWords * minorFrames,
  );
  const withSpare = Math.ceil((busyWords * 100) / ((100 - sparePercent) * minorFrames));
  const nominal = Math.max(fixedWords + slotWords, lastFixedWord + 1, minorFrameWords, withSpare);
  return Math.ceil(nominal / lengthStep) * lengthStep;
}

function sizeFrame(
  commutation: Commutation,
  minorFrameWords: number,
  options: SolveOptions,
): { design: Design; misses: Miss[] } {
  const { wordBits } = options;
  const needed = commutation.minorFrameRate.mul(BigInt(minorFrameWords) * BigInt(wordBits));
  const frame = { minorFrameWords, minorFrames: options.minorFrames ?? commutation.minorFrames };
  const design: Design = {
    ...frame,
    wordBits,
    bitRate: allowedBitRate(needed, frame, options),
    syncWords: syncWordsOf(options),
    commutation,
  };
  const mayRunFaster =
    !options.minorFrameRate && commutation.classes.every(({ exact }) => exact.length === 0);
  const misses = [
    lengthMiss(design, options),
    bitRateMiss(design, mayRunFaster ? undefined : needed, options),
    durationMiss(design, options),
  ];
  return { design, misses: misses.filter((miss) => miss !== undefined) };
}

/** A frame may be sent faster than it needs, to reach a whole number or an allowed rate. */
function allowedBitRate(needed: Fraction, frame: Frame, options: SolveOptions): number {
  const whole = Math.max(needed.ceil().valueOf(), MIN_BIT_RATE);
  const allowed = isCountable(frame) ? new RateRules(options).next(frame, whole) : Infinity;
  return allowed < Infinity ? allowed : whole;
}
