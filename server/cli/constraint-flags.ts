import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../shared/model/input-error.ts';
import type { ProfileSettings } from '../../shared/model/link-profile.ts';
import type { Pin, SolveOptions } from '../../shared/model/options.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { MODULATIONS } from '../../shared/model/radio.ts';
import { LINE_CODES } from '../../shared/model/signal.ts';
import { warn } from './terminal.ts';

type Constraint = Exclude<keyof SolveOptions, 'method' | 'timeLimitSeconds'>;

interface Flag {
  usage: string;
  help: string;
  /** Checks only the spelling. The ranges are checked with every other way of setting the option. */
  parse?: (text: string, earlier: never) => unknown;
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number, in digits only.');
  return Number(text);
}

function formatClass(text: string): number {
  const index = ['1', 'I', '2', 'II'].indexOf(text.toUpperCase());
  if (index < 0) throw new InvalidArgumentError('Give 1 or 2.');
  return index < 2 ? 1 : 2;
}

function addBitRates(text: string, earlier: number[] = []): number[] {
  const rates = text.split(',').map((rate) => rate.trim());
  if (rates.some((rate) => /^0\d/.test(rate))) {
    throw new InvalidArgumentError('A comma separates two bit rates; write each without thousands marks.');
  }
  if (/^\d{1,2}(,\d{3})+$/.test(text)) warn(`--bit-rate ${text} means ${rates.join(' or ')} bit/s.`);
  return [...earlier, ...rates.map(wholeNumber)];
}

function addWords(text: string, earlier: number[] = []): number[] {
  if (text === 'none') return [];
  const words = text.split(',').flatMap((range) => {
    const [, first, last = first] = /^\s*(\d{1,4})(?:-(\d{1,4}))?\s*$/.exec(range) ?? [];
    const count = Number(last) - Number(first) + 1;
    if (!(count > 0)) throw new InvalidArgumentError('Give word numbers or rising ranges, as in 5,9-12.');
    return Array.from({ length: count }, (_, index) => Number(first) + index);
  });
  return [...new Set([...earlier, ...words])];
}

function addPin(text: string, earlier: Pin[] = []): Pin[] {
  const [, name, word, frame, bit] = /^(.+)=([1-9]\d*)(?::([1-9]\d*))?(?::([1-9]\d*))?$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give NAME=WORD[:FRAME[:BIT]], each number counted from 1.');
  const pin: Pin = {
    name,
    word: Number(word),
    ...(frame && { frame: Number(frame) }),
    ...(bit && { bitOffset: Number(bit) - 1 }),
  };
  return [...earlier, pin];
}

const FLAGS: Record<Constraint, Flag> = {
  wordBits: { usage: '--word-bits <bits>', help: 'the word length, 8 to 32', parse: wholeNumber },
  syncBits: {
    usage: '--sync-bits <bits>',
    help: 'the sync length: whole words, 16 to 33 bits',
    parse: wholeNumber,
  },
  formatClass: { usage: '--class <1|2>', help: 'the IRIG 106 class', parse: formatClass },
  bitRates: { usage: '--bit-rate <n[,n…]>', help: 'the allowed bit rates', parse: addBitRates },
  maxBitRate: {
    usage: '--max-bit-rate <n>',
    help: "a top bit rate in place of the class's",
    parse: wholeNumber,
  },
  minorFrameRate: { usage: '--minor-frame-rate <rate>', help: 'minor frames a second, as 12.5 or 25/2' },
  minorFrameWords: {
    usage: '--minor-frame-words <n>',
    help: 'the minor frame length, counting every sync word',
    parse: wholeNumber,
  },
  minorFrames: { usage: '--minor-frames <n>', help: 'minor frames in a major frame', parse: wholeNumber },
  maxMajorFrameSeconds: {
    usage: '--max-major-frame <seconds>',
    help: 'the longest that a major frame may last',
  },
  frameIdWord: {
    usage: '--frame-id-word <word>',
    help: 'where the frame ID goes; word 1 follows the sync',
    parse: wholeNumber,
  },
  sparePercent: { usage: '--spare <percent>', help: 'the share of words to leave empty', parse: wholeNumber },
  reservedWords: {
    usage: '--reserve <words>',
    help: 'words to leave empty in every frame, as in 5,9-12',
    parse: addWords,
  },
  pins: {
    usage: '--pin <name=word[:frame[:bit]]>',
    help: "where a parameter's first sample goes; repeatable",
    parse: addPin,
  },
  pack: { usage: '--pack', help: 'parameters shorter than a word may share one' },
  clock: { usage: '--clock <hz>', help: 'the bit rate divides this', parse: wholeNumber },
  bitRateStep: {
    usage: '--bit-rate-step <n>',
    help: 'the bit rate is a multiple of this',
    parse: wholeNumber,
  },
  powerOfTwo: {
    usage: '--power-of-two <depth|rates>',
    help: 'the number of minor frames is a power of two; with rates, so is each rate over the minor frame rate',
  },
  wholeSecond: {
    usage: '--whole-second',
    help: 'a whole number of major frames a second, or of seconds a major frame',
  },
  maxMinorFrameBits: {
    usage: '--max-minor-frame-bits <n>',
    help: "the longest minor frame, up to 65536, in place of the class's limits",
    parse: wholeNumber,
  },
  noFrameId: { usage: '--no-frame-id', help: 'one minor frame, with no frame ID word' },
  timeWords: {
    usage: '--time-words <binary|bcd|none>',
    help: 'add the high, low and microsecond time words',
    parse: (text) => text.toLowerCase(),
  },
  timeWordsRate: {
    usage: '--time-words-rate <rate>',
    help: 'time words at least this often a second (default: once a major frame)',
  },
  majorFrameCounter: { usage: '--major-frame-counter', help: 'add a word that counts major frames' },
  syncPattern: {
    usage: '--sync-pattern <pattern>',
    help: 'in hex, or as 0s and 1s; sets the sync length too',
  },
  lineCode: { usage: '--line-code <code>', help: LINE_CODES.join(', '), parse: (text) => text.toUpperCase() },
  randomize: { usage: '--randomize', help: "pass the bits through IRIG's 15-stage randomizer" },
  fillWord: { usage: '--fill-word <hex>', help: 'what unused words hold' },
  modulation: {
    usage: '--modulation <name>',
    help: `${Object.keys(MODULATIONS).join(', ')}: shows the estimated width beside each bit rate`,
    parse: (text) => text.toLowerCase().replace('/', '-').replace(/-tg$/, ''),
  },
  widthMeasure: {
    usage: '--width-measure <power|spacing>',
    help: 'the width that holds 99% of the power (the default), or the spacing of like signals',
  },
  widthFactor: {
    usage: '--width-factor <n>',
    help: "MHz for each Mbit/s, in place of the modulation's usual factor",
  },
  maxWidthMhz: { usage: '--max-mhz <mhz>', help: 'the most that the estimated width may be' },
};

const CONSTRAINTS = Object.keys(FLAGS) as Constraint[];

/** Commander's values for the flags, under the names that it derives from them. */
export type ConstraintFlags = Record<string, unknown> & {
  exact?: string[];
  profileSettings?: ProfileSettings;
};

function optionOf({ usage, help, parse }: Flag): Option {
  const option = new Option(usage, help);
  // Commander would take --no-frame-id to switch off a flag --frame-id that is on by default.
  option.negate = false;
  return parse ? option.argParser(parse as (text: string) => unknown) : option;
}

/** Reads the file before the command runs, so that `statedConstraints` has it for every command. */
function addProfileFlag(command: Command): Command {
  return command
    .option('--profile <profile.json>', "a link profile's rules, which the other flags override")
    .hook('preAction', async () => {
      const path = command.getOptionValue('profile') as string | undefined;
      if (path === undefined) return;
      const { loadProfileSettings } = await import('./profile-file.ts');
      command.setOptionValue('profileSettings', await loadProfileSettings(path));
    });
}

/** The flags that say how wide a bit rate is, for a command that solves nothing. */
export function addWidthFlags(command: Command): Command {
  for (const name of ['modulation', 'widthMeasure', 'widthFactor'] as const)
    command.addOption(optionOf(FLAGS[name]));
  return command;
}

/** The flags that `solve` honours and `check` verifies. */
export function addConstraintFlags(command: Command): Command {
  addProfileFlag(command.optionsGroup('Constraints:'));
  for (const flag of Object.values(FLAGS)) command.addOption(optionOf(flag));

  return command
    .option('--no-pack', 'every parameter has its words to itself')
    .option('--no-major-frame-counter', 'no major frame counter, even if a kept map has one')
    .option('--no-randomize', 'no randomizer, even if a kept map has one')
    .option('--exact <name>', 'a parameter that must fly at exactly its rate; repeatable', collect);
}

/** The options that were given, on top of the profile's, not yet validated. */
export function statedConstraints(flags: ConstraintFlags): Partial<SolveOptions> {
  const values = CONSTRAINTS.map((key) => [key, flags[optionOf(FLAGS[key]).attributeName()]]);
  const given = Object.fromEntries(
    values.filter(([, value]) => value !== undefined),
  ) as Partial<SolveOptions>;
  return { ...flags.profileSettings, ...given };
}

export function withExactRates(parameters: Parameter[], { exact = [] }: ConstraintFlags): Parameter[] {
  const unknown = exact.find((name) => !parameters.some((parameter) => parameter.name === name));
  if (unknown !== undefined) throw new InputError(`--exact names "${unknown}", which is not in the list.`);
  return parameters.map((each) => (exact.includes(each.name) ? { ...each, exact: true } : each));
}

export function flagName(option: keyof SolveOptions): string {
  if (option === 'method') return '--method';
  return option === 'timeLimitSeconds' ? '--time-limit' : FLAGS[option].usage.split(' ')[0]!;
}

/** The flags that would set these options. */
export function flagsText({ pins = [], pack, ...others }: Partial<SolveOptions>): string {
  const pinFlags = pins.map(({ name, word, frame = 1, bitOffset = 0 }) => {
    return `--pin "${name}=${word}:${frame}${bitOffset > 0 ? `:${bitOffset + 1}` : ''}"`;
  });
  return [
    ...Object.entries(others)
      .filter(([, value]) => value !== false)
      .map(
        ([key, value]) => flagName(key as keyof SolveOptions) + (value === true ? '' : ` ${String(value)}`),
      ),
    ...(pack === undefined ? [] : [pack ? '--pack' : '--no-pack']),
    ...pinFlags,
  ].join(' ');
}
