import type { Fraction } from 'fraction.js';
import { CLASS_LIMITS, MIN_BIT_RATE, MIN_WORD_BITS, wordFromIrig } from '../../model/irig.ts';
import type { FrameShape } from '../../model/map.ts';
import { longestMinorFrameOf, syncWordsOf, topBitRateOf, type SolveOptions } from '../../model/options.ts';
import type { Problem } from '../../model/outcome.ts';
import { exactValue } from '../../model/rate.ts';
import { commutate, type Commutation, type PaperMethod } from './commutation.ts';
import { bitRateMiss, commutationMisses, durationMiss, lengthMiss, type Miss } from './misses.ts';
import { rateClassesOf } from './rate-classes.ts';

/** A frame that has room for the list by count. Its samples may still be unable to avoid each other. */
export interface Design extends FrameShape {
  commutation: Commutation;
}

/** Each rate at or above the minor frame rate takes a word of its own, so no slower candidate can fit. */
const MOST_CANDIDATE_RATES = CLASS_LIMITS[2].maxMinorFrameBits / MIN_WORD_BITS;

/** One for each candidate minor frame rate: every requested rate, unless the options fix it. */
export function* commutationsOf(
  { parameters, options }: Problem,
  method: PaperMethod,
): Generator<Commutation> {
  const classes = rateClassesOf(parameters, options.wordBits);
  const requested = classes.map(({ rate }) => rate).filter((rate, i, all) => !all[i + 1]?.equals(rate));
  const candidates = options.minorFrameRate ? [exactValue(options.minorFrameRate)] : requested;
  for (const rate of candidates.slice(-MOST_CANDIDATE_RATES)) yield commutate(classes, rate, method);
}

/** The legal designs, most efficient first: every candidate rate, and every longer frame at each. */
export function* paperDesigns(problem: Problem, method: PaperMethod): Generator<Design, void> {
  const queue: { design: Design; longer: Generator<Design, void> }[] = [];
  const enqueueNext = (longer: Generator<Design, void>): void => {
    const { value: design } = longer.next();
    if (design) queue.push({ design, longer });
  };
  for (const commutation of commutationsOf(problem, method)) enqueueNext(designsAt(commutation, problem));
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

function* designsAt(commutation: Commutation, problem: Problem): Generator<Design, void> {
  const { options } = problem;
  if (commutationMisses(commutation, options).length > 0) return;
  const first = shortestLength(commutation, options);
  const last = Math.min(longestMinorFrameOf(options), options.minorFrameWords ?? Infinity);
  for (let length = first; length <= last; length += commutation.lengthStep) {
    const { design, misses } = sizeFrame(commutation, length, problem);
    if (misses.length === 0) yield design;
    else if (design.bitRate > topBitRateOf(options)) return;
  }
}

/** Why a candidate rate has no design: what its shortest frame breaks. */
export function missesOf(commutation: Commutation, problem: Problem): Miss[] {
  const { misses } = sizeFrame(commutation, shortestLength(commutation, problem.options), problem);
  return [...commutationMisses(commutation, problem.options), ...misses];
}

/** The nominal length with the room that the options ask for, raised to a multiple of the step. */
function shortestLength({ classes, slotWords, lengthStep }: Commutation, options: SolveOptions): number {
  const { reservedWords = [], frameIdWord = 1, sparePercent = 0, minorFrameWords = 0 } = options;
  const syncWords = syncWordsOf(options);
  const fixedWords = syncWords + 1 + reservedWords.length;
  const lastFixedWord = wordFromIrig(Math.max(frameIdWord, ...reservedWords), syncWords);
  let words = Math.max(fixedWords + slotWords, lastFixedWord + 1, minorFrameWords);
  if (sparePercent > 0) {
    // The turns that nobody takes in a subcommutated slot are spare too.
    const busyWords = classes.reduce(
      (sum, each) =>
        sum.add(
          exactValue(each.signals.length * each.words)
            .mul(each.samplesPerFrame)
            .div(each.frameInterval),
        ),
      exactValue(fixedWords),
    );
    words = Math.max(
      words,
      busyWords
        .mul(100)
        .div(100 - sparePercent)
        .ceil()
        .valueOf(),
    );
  }
  return Math.ceil(words / lengthStep) * lengthStep;
}

function sizeFrame(
  commutation: Commutation,
  minorFrameWords: number,
  { parameters, options }: Problem,
): { design: Design; misses: Miss[] } {
  const { wordBits } = options;
  const needed = commutation.minorFrameRate.mul(BigInt(minorFrameWords) * BigInt(wordBits));
  const design: Design = {
    wordBits,
    bitRate: allowedBitRate(needed, options),
    minorFrameWords,
    minorFrames: options.minorFrames ?? commutation.minorFrames,
    syncWords: syncWordsOf(options),
    commutation,
  };
  const mayRunFaster = !options.minorFrameRate && !parameters.some(({ exact }) => exact);
  const misses = [
    lengthMiss(design, options),
    bitRateMiss(design, mayRunFaster ? undefined : needed, options),
    durationMiss(design, options),
  ];
  return { design, misses: misses.filter((miss) => miss !== undefined) };
}

/** A frame may be sent faster than it needs, to reach a whole number or an allowed rate. */
function allowedBitRate(needed: Fraction, { bitRates }: SolveOptions): number {
  const whole = Math.max(needed.ceil().valueOf(), MIN_BIT_RATE);
  const allowed = bitRates?.filter((rate) => rate >= whole) ?? [];
  return allowed.length > 0 ? Math.min(...allowed) : whole;
}
