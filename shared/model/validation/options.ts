import { z } from 'zod';
import { InputError } from '../input-error.ts';
import {
  MAX_ENCODER_FRAME_BITS,
  MAX_MINOR_FRAMES,
  MAX_SYNC_BITS,
  MAX_WORD_BITS,
  MIN_BIT_RATE,
  MIN_SYNC_BITS,
  MIN_WORD_BITS,
} from '../irig.ts';
import { TIME_FORMATS } from '../map.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../options.ts';
import { shown } from '../text.ts';
import {
  exactNumber,
  flag,
  formatClass,
  listOf,
  mustBe,
  numberWithin,
  parseWith,
  wholeNumber,
  withoutNulls,
  type Path,
} from './fields.ts';
import {
  MAX_BIT_RATE_CHOICES,
  MAX_PARAMETERS,
  MAX_STATED_BIT_RATE,
  MAX_TIME_LIMIT_SECONDS,
} from './limits.ts';
import { parameterName } from './parameters.ts';
import { checkRadioOptions, radioFields } from './radio.ts';
import { checkSignalOptions, fillWord, lineCode, syncPattern } from './signal.ts';

const LONGEST_MINOR_FRAME = MAX_ENCODER_FRAME_BITS / MIN_WORD_BITS;

const bitRate = wholeNumber(MIN_BIT_RATE, MAX_STATED_BIT_RATE);
const irigWordNumber = wholeNumber(1, LONGEST_MINOR_FRAME);

/** A misspelt constraint must not be ignored. */
const onlyKnownFields = {
  error: (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'unrecognized_keys'
      ? `has an unknown field, ${shown(issue.keys[0])}`
      : mustBe('an object').error(issue),
};

const pin = z.strictObject(
  {
    name: parameterName,
    word: irigWordNumber,
    frame: wholeNumber(1, MAX_MINOR_FRAMES).optional(),
    bitOffset: wholeNumber(0, MAX_WORD_BITS - 1).optional(),
  },
  onlyKnownFields,
);

const ascendingAndDistinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

const statedOptions = z
  .strictObject(
    {
      method: z.enum(['best', 'dac', 'ilp'], mustBe('best, dac or ilp')),
      wordBits: wholeNumber(MIN_WORD_BITS, MAX_WORD_BITS),
      formatClass,
      pack: flag,
      timeLimitSeconds: numberWithin(0.001, MAX_TIME_LIMIT_SECONDS),
      syncBits: wholeNumber(MIN_SYNC_BITS, MAX_SYNC_BITS),
      bitRates: listOf(bitRate, MAX_BIT_RATE_CHOICES).transform(ascendingAndDistinct),
      maxBitRate: bitRate,
      minorFrameRate: exactNumber,
      minorFrameWords: wholeNumber(2, LONGEST_MINOR_FRAME),
      minorFrames: wholeNumber(1, MAX_MINOR_FRAMES),
      maxMajorFrameSeconds: exactNumber,
      frameIdWord: irigWordNumber,
      sparePercent: wholeNumber(0, 99),
      pins: listOf(z.preprocess(withoutNulls, pin), MAX_PARAMETERS),
      reservedWords: listOf(irigWordNumber, LONGEST_MINOR_FRAME).transform(ascendingAndDistinct),
      clock: wholeNumber(MIN_BIT_RATE, MAX_STATED_BIT_RATE),
      bitRateStep: wholeNumber(1, MAX_STATED_BIT_RATE),
      powerOfTwo: z.enum(['depth', 'rates'], mustBe('depth or rates')),
      wholeSecond: flag,
      maxMinorFrameBits: wholeNumber(MIN_SYNC_BITS + MIN_WORD_BITS, MAX_ENCODER_FRAME_BITS),
      noFrameId: flag,
      timeWords: z.enum([...TIME_FORMATS, 'none'], mustBe('binary, bcd or none')),
      timeWordsRate: exactNumber,
      majorFrameCounter: flag,
      syncPattern,
      lineCode,
      randomize: flag,
      fillWord,
      ...radioFields,
    } satisfies Record<keyof SolveOptions, z.ZodType>,
    onlyKnownFields,
  )
  .partial();

const LABELS: Record<keyof SolveOptions, string> = {
  method: 'The method',
  wordBits: 'The word length in bits',
  formatClass: 'The class',
  pack: 'Packing',
  timeLimitSeconds: 'The time limit in seconds',
  syncBits: 'The sync length in bits',
  bitRates: 'The bit rate',
  maxBitRate: 'The top bit rate',
  minorFrameRate: 'The minor frame rate',
  minorFrameWords: 'The minor frame length in words',
  minorFrames: 'The number of minor frames',
  maxMajorFrameSeconds: 'The longest major frame in seconds',
  frameIdWord: 'The frame ID word',
  sparePercent: 'The spare percentage',
  pins: 'The list of pins',
  reservedWords: 'A reserved word',
  clock: 'The clock in Hz',
  bitRateStep: 'The bit rate step',
  powerOfTwo: 'The power-of-two rule',
  wholeSecond: 'The whole-second rule',
  maxMinorFrameBits: 'The longest minor frame in bits',
  noFrameId: 'Leaving out the frame ID',
  timeWords: 'The format of the time words',
  timeWordsRate: 'The rate of the time words',
  majorFrameCounter: 'The major frame counter',
  syncPattern: 'The sync pattern',
  lineCode: 'The line code',
  randomize: 'Randomizing',
  fillWord: 'The fill word',
  modulation: 'The modulation',
  widthMeasure: 'The measure of width',
  widthFactor: 'The width factor',
  maxWidthMhz: 'The widest signal in MHz',
};

function placeInOptions([option, index, field]: Path): string {
  if (option === 'pins' && typeof index === 'number') {
    return `Pin ${index + 1}${field === undefined ? '' : `: ${String(field)}`}`;
  }
  return option === undefined ? 'The set of options' : LABELS[option as keyof SolveOptions];
}

/** Checks each option that is set, and adds no defaults. Null and an empty list count as not set. */
export function parseStatedOptions(value: unknown): Partial<SolveOptions> {
  const options = parseWith(statedOptions, withoutNulls(value ?? {}), placeInOptions);
  for (const list of ['bitRates', 'pins', 'reservedWords'] as const) {
    if (options[list]?.length === 0) options[list] = undefined;
  }
  return withoutNulls(options) as Partial<SolveOptions>;
}

/** Checks untrusted options and fills in the defaults. */
export function parseOptions(value: unknown): SolveOptions {
  const options = { ...DEFAULT_OPTIONS, ...parseStatedOptions(value) };
  // A rule that is off is absent, so that equal settings have equal hashes.
  if (!options.wholeSecond) delete options.wholeSecond;
  if (!options.noFrameId) delete options.noFrameId;
  const { syncBits, wordBits } = options;
  if (syncBits !== undefined && syncBits % wordBits !== 0) {
    const choices = [1, 2, 3, 4]
      .map((words) => words * wordBits)
      .filter((bits) => bits >= MIN_SYNC_BITS && bits <= MAX_SYNC_BITS);
    throw new InputError(
      `A sync pattern of ${syncBits} bits is not a whole number of ${wordBits}-bit words. Use ${choices.join(' or ')}.`,
    );
  }
  checkSignalOptions(options);
  checkRadioOptions(options);
  return options;
}
