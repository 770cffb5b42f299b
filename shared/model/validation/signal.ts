import { z } from 'zod';
import { InputError } from '../input-error.ts';
import { MAX_SYNC_BITS, MIN_SYNC_BITS } from '../irig.ts';
import type { SolveOptions } from '../options.ts';
import { hexAsBits, LINE_CODES, syncPatternBits } from '../signal.ts';
import { mustBe } from './fields.ts';

function digits(form: RegExp, expected: string): z.ZodType<string> {
  return z
    .custom<string>((value) => typeof value === 'string' && form.test(value), mustBe(expected))
    .transform((text) => text.replace(/^0x/i, '').toUpperCase());
}

export const syncPattern = digits(
  /^(?:[01]{16,33}|(?:0x)?[\dA-F]{4,9})$/i,
  'hex digits, such as FE6B2840, or 16 to 33 0s and 1s',
);

export const fillWord = digits(/^(?:0x)?[\dA-F]{1,8}$/i, 'hex digits, such as AAAA');

export const lineCode = z.enum(LINE_CODES, mustBe(`one of ${LINE_CODES.join(', ')}`));

/** Refuses options for the encoder that do not go together. */
export function checkSignalOptions(options: SolveOptions): void {
  const { wordBits, syncBits, syncPattern: pattern, fillWord: fill, timeWords = 'none' } = options;
  const bits = pattern === undefined ? undefined : syncPatternBits(pattern, wordBits)?.length;
  const problems = [
    pattern !== undefined &&
      !bits &&
      `The sync pattern ${pattern} must fill whole ${wordBits}-bit words, and have ${MIN_SYNC_BITS} to ${MAX_SYNC_BITS} bits.`,
    bits &&
      syncBits &&
      bits !== syncBits &&
      `The sync pattern ${pattern} has ${bits} bits, but the sync length is ${syncBits}. Set that to ${bits}.`,
    fill !== undefined &&
      !hexAsBits(fill, wordBits) &&
      `The fill word ${fill} does not fit a ${wordBits}-bit word.`,
    options.lineCode === 'RNRZ-L' &&
      options.randomize === false &&
      'The line code RNRZ-L is always randomized.',
    options.timeWordsRate !== undefined &&
      timeWords === 'none' &&
      'The time words have a rate, but no format. Choose binary or BCD.',
  ].filter((problem) => typeof problem === 'string');
  if (problems.length > 0) throw new InputError(problems.join('\n'));
}
