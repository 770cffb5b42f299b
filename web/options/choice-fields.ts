import type { SolveOptions } from '@shared/model/options.ts';
import { MODULATIONS, WIDTH_MEASURES, type Modulation } from '@shared/model/radio.ts';
import { LINE_CODES } from '@shared/model/signal.ts';

export type ChoiceOption =
  | 'powerOfTwo'
  | 'wholeSecond'
  | 'noFrameId'
  | 'timeWords'
  | 'majorFrameCounter'
  | 'lineCode'
  | 'randomize'
  | 'modulation'
  | 'widthMeasure';

export interface ChoiceField<Value> {
  label: string;
  description: string;
  /** Each with its label in the form and its phrase in a sentence. The first leaves the option unset. */
  choices: [value: Value | undefined, label: string, phrase: string][];
}

const AS_KEPT = 'Not set: a kept map keeps its own';

/** The options that are picked from a list. */
export const CHOICE_FIELDS: { [Key in ChoiceOption]: ChoiceField<SolveOptions[Key]> } = {
  powerOfTwo: {
    label: 'Powers of two',
    description: 'The depth, or also each rate over the frame rate.',
    choices: [
      [undefined, 'No rule', 'no power-of-two rule'],
      ['depth', 'The depth', 'power-of-two depth'],
      ['rates', 'The depth and every rate', 'power-of-two rates'],
    ],
  },
  wholeSecond: {
    label: 'On the second',
    description: 'Whole major frames a second, or whole seconds each.',
    choices: [
      [undefined, 'No rule', 'no whole-second rule'],
      [true, 'Required', 'on the second'],
    ],
  },
  noFrameId: {
    label: 'Frame counting',
    description: 'A single frame can do without an ID.',
    choices: [
      [undefined, 'With a frame ID', 'with a frame ID'],
      [true, 'One frame, with no frame ID', 'no frame ID'],
    ],
  },
  timeWords: {
    label: 'Time words',
    description: 'High, low and microseconds, placed by the solver.',
    choices: [
      [undefined, AS_KEPT, 'time words not set'],
      ['binary', 'Binary', 'binary time words'],
      ['bcd', 'BCD', 'BCD time words'],
      ['none', 'None', 'no time words'],
    ],
  },
  majorFrameCounter: {
    label: 'Major frame counter',
    description: 'One word, placed by the solver.',
    choices: [
      [undefined, AS_KEPT, 'major frame counter not set'],
      [true, 'Yes', 'with a major frame counter'],
      [false, 'No', 'no major frame counter'],
    ],
  },
  lineCode: {
    label: 'Line code',
    description: 'NRZ-L unless set. Bi-phase doubles the width.',
    choices: [
      [undefined, AS_KEPT, 'line code not set'],
      ...LINE_CODES.map((code): [typeof code, string, string] => [code, code, `line code ${code}`]),
    ],
  },
  randomize: {
    label: 'Randomizer',
    description: 'IRIG’s, of 15 stages.',
    choices: [
      [undefined, AS_KEPT, 'randomizer not set'],
      [true, 'On', 'randomized'],
      [false, 'Off', 'not randomized'],
    ],
  },
  modulation: {
    label: 'Modulation',
    description: 'Shows an estimate in MHz beside each bit rate.',
    choices: [
      [undefined, 'Not set', 'modulation not set'],
      ...Object.entries(MODULATIONS).map(([code, { name }]): [Modulation, string, string] => [
        code as Modulation,
        name,
        name,
      ]),
    ],
  },
  widthMeasure: {
    label: 'Width meant',
    description: 'Ask the range which one it assigns by.',
    choices: [
      [undefined, WIDTH_MEASURES.power, `width by ${WIDTH_MEASURES.power}`],
      ['spacing', 'Channel spacing', `width by ${WIDTH_MEASURES.spacing}`],
    ],
  },
};

export function isChoiceOption(name: string): name is ChoiceOption {
  return name in CHOICE_FIELDS;
}

/** A value that the list lacks, such as a rule that is switched off, means the same as none. */
export function choiceIndex(name: ChoiceOption, value: unknown): number {
  return Math.max(
    0,
    CHOICE_FIELDS[name].choices.findIndex(([choice]) => choice === value),
  );
}
