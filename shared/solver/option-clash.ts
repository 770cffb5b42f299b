import { MIN_BIT_RATE } from '../model/irig.ts';
import { formatCount, formatNumber } from '../model/number-text.ts';
import {
  frameLimitNameOf,
  isWidthTheLimit,
  longestMinorFrameOf,
  topBitRateOf,
  type SolveOptions,
} from '../model/options.ts';
import { isPowerOfTwo } from './integers.ts';
import { RateRules } from './rate-rules.ts';

/** Why these options leave no map for any list, if that can be seen from them alone. */
export function optionClash(options: SolveOptions): string | undefined {
  const { minorFrameWords = 0, bitRates } = options;
  const longest = longestMinorFrameOf(options);
  if (minorFrameWords > longest) {
    return `A minor frame of ${formatCount(minorFrameWords, 'word')} is ${formatNumber(minorFrameWords - longest)} more than ${frameLimitNameOf(options)} allows with ${options.wordBits}-bit words.`;
  }
  const lowest = bitRates?.length ? Math.min(...bitRates) : 0;
  const top = topBitRateOf(options);
  const setBy = isWidthTheLimit(options) ? `, which the limit of ${options.maxWidthMhz} MHz sets` : '';
  return lowest > top
    ? `The bit rate of ${formatNumber(lowest)} bit/s is ${formatNumber(lowest - top)} above the top rate of ${formatNumber(top)}${setBy}.`
    : ruleClash(options);
}

/** The same for the encoder's rules alone. */
export function ruleClash(options: SolveOptions): string | undefined {
  const { minorFrames = 1, frameIdWord, noFrameId, powerOfTwo, clock, bitRateStep, bitRates } = options;
  if (noFrameId && frameIdWord) return `The frame ID cannot be both in word ${frameIdWord} and left out.`;
  if (noFrameId && minorFrames > 1) return `Without a frame ID there is one minor frame, not ${minorFrames}.`;
  if (powerOfTwo && !isPowerOfTwo(minorFrames))
    return `The number of minor frames must be a power of two, and ${minorFrames} is not.`;
  if (!clock && !bitRateStep) return undefined;

  const top = topBitRateOf(options);
  const anyFrame = { minorFrameWords: 1, minorFrames: 1 };
  const lowest = new RateRules({ ...options, wholeSecond: false }).next(anyFrame, MIN_BIT_RATE);
  if (lowest < Infinity && lowest <= top) return undefined;
  const rules = [
    clock && `divides the clock of ${formatNumber(clock)} Hz`,
    bitRateStep && `is a multiple of ${formatNumber(bitRateStep)}`,
  ];
  const upTo = lowest < Infinity ? ` up to ${formatNumber(top)} bit/s` : '';
  return `No ${bitRates?.length ? 'allowed ' : ''}bit rate${upTo} ${rules.filter(Boolean).join(' and ')}.`;
}
