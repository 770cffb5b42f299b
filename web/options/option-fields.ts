import {
  MAX_ENCODER_FRAME_BITS,
  MAX_MINOR_FRAMES,
  MAX_SYNC_BITS,
  MAX_WORD_BITS,
  MIN_BIT_RATE,
  MIN_SYNC_BITS,
  MIN_WORD_BITS,
} from '@shared/model/irig.ts';
import type { SolveOptions } from '@shared/model/options.ts';
import type { ChoiceOption } from './choice-fields.ts';
import {
  exactNumber,
  hexDigits,
  numberList,
  positiveNumber,
  wholeNumber,
  type Notation,
} from './notations.ts';

export type TypedOption = Exclude<
  keyof SolveOptions,
  'method' | 'formatClass' | 'pack' | 'pins' | ChoiceOption
>;

interface OptionField<Value> {
  label: string;
  description: string;
  /** What an empty field means. Without it the option is required. */
  placeholder?: string;
  notation: Notation<Value>;
}

/** The options that are typed as text. The type makes a new solver option fail to compile until it is here. */
export const OPTION_FIELDS: { [Key in TypedOption]: OptionField<NonNullable<SolveOptions[Key]>> } = {
  wordBits: {
    label: 'Word length',
    description: `In bits, ${MIN_WORD_BITS} to ${MAX_WORD_BITS}.`,
    notation: wholeNumber(MIN_WORD_BITS, MAX_WORD_BITS),
  },
  timeLimitSeconds: {
    label: 'Time limit',
    description: 'In seconds. Then the best map so far is kept.',
    notation: positiveNumber,
  },
  bitRates: {
    label: 'Allowed bit rates',
    description: 'In bit/s. One fixes it; of several, the lowest that works.',
    placeholder: 'Any',
    notation: numberList({ ranges: false }),
  },
  maxBitRate: {
    label: 'Top bit rate',
    description: 'In bit/s, below or above the limit of the class.',
    placeholder: 'Limit of the class',
    notation: wholeNumber(MIN_BIT_RATE),
  },
  sparePercent: {
    label: 'Spare room',
    description: 'The percentage of words left empty for later parameters.',
    placeholder: 'None',
    notation: wholeNumber(0, 99),
  },
  minorFrameRate: {
    label: 'Minor frame rate',
    description: 'Frames a second, such as 50 or 25/2.',
    placeholder: 'Any',
    notation: exactNumber,
  },
  minorFrameWords: {
    label: 'Minor frame length',
    description: 'In words, every word of the sync included.',
    placeholder: 'Any',
    notation: wholeNumber(1),
  },
  minorFrames: {
    label: 'Minor frames',
    description: `The depth of the major frame, up to ${MAX_MINOR_FRAMES}.`,
    placeholder: 'Any',
    notation: wholeNumber(1, MAX_MINOR_FRAMES),
  },
  maxMajorFrameSeconds: {
    label: 'Longest major frame',
    description: 'In seconds, such as 2 or 1/4.',
    placeholder: 'Any',
    notation: exactNumber,
  },
  syncBits: {
    label: 'Sync length',
    description: `In bits, ${MIN_SYNC_BITS} to ${MAX_SYNC_BITS}: a whole number of words.`,
    placeholder: 'The most that fit',
    notation: wholeNumber(MIN_SYNC_BITS, MAX_SYNC_BITS),
  },
  frameIdWord: {
    label: 'Frame ID word',
    description: 'Word 1 follows the sync.',
    placeholder: 'Word 1 if it fits',
    notation: wholeNumber(1),
  },
  reservedWords: {
    label: 'Reserved words',
    description: 'Empty in every minor frame, such as 3, 10-12.',
    placeholder: 'None',
    notation: numberList({ ranges: true }),
  },
  clock: {
    label: 'Clock',
    description: 'In Hz. The bit rate divides it.',
    placeholder: 'None',
    notation: wholeNumber(MIN_BIT_RATE),
  },
  bitRateStep: {
    label: 'Bit rate step',
    description: 'In bit/s. The bit rate is a multiple of it.',
    placeholder: 'None',
    notation: wholeNumber(1),
  },
  maxMinorFrameBits: {
    label: 'Longest minor frame',
    description: 'In bits, below or above the limit of the class.',
    placeholder: 'Limit of the class',
    notation: wholeNumber(MIN_SYNC_BITS + MIN_WORD_BITS, MAX_ENCODER_FRAME_BITS),
  },
  timeWordsRate: {
    label: 'Rate of the time words',
    description: 'At least this many sets a second.',
    placeholder: 'Once a major frame',
    notation: exactNumber,
  },
  syncPattern: {
    label: 'Sync pattern',
    description: 'In hex, or as 0s and 1s. It sets the length of the sync too.',
    placeholder: 'The recommended one',
    notation: hexDigits('FE6B2840'),
  },
  fillWord: {
    label: 'Fill word',
    description: 'What unused words hold, in hex.',
    placeholder: 'Not set',
    notation: hexDigits('AAAA'),
  },
  widthFactor: {
    label: 'Width factor',
    description: 'MHz for each Mbit/s. Give your own for a code or a filter.',
    placeholder: 'That of the modulation',
    notation: exactNumber,
  },
  maxWidthMhz: {
    label: 'Widest signal',
    description: 'In MHz, by that estimate.',
    placeholder: 'Any',
    notation: exactNumber,
  },
};
