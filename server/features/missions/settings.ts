import type { OptionOverrides } from '../../../shared/merge/types.ts';
import { layeredSettings, type SettingsHolder } from '../../../shared/model/link-profile.ts';
import { constraintsOf, topBitRateOf, type SolveOptions } from '../../../shared/model/options.ts';
import { cutText } from '../../../shared/model/text.ts';
import { parseOptions, parseStatedOptions } from '../../../shared/model/validation/options.ts';
import { canonicalJson, hashOf } from '../../ground/documents/hash.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';

/** Null needs a table of its own, since the core's parser drops nulls before it looks for unknown names. */
const OPTION_NAMES: Record<keyof SolveOptions, string> = {
  method: 'the method',
  wordBits: 'the word length',
  formatClass: 'the class',
  pack: 'packing',
  timeLimitSeconds: 'the time limit',
  syncBits: 'the sync length',
  bitRates: 'the allowed bit rates',
  maxBitRate: 'the top bit rate',
  minorFrameRate: 'the minor frame rate',
  minorFrameWords: 'the minor frame length',
  minorFrames: 'the number of minor frames',
  maxMajorFrameSeconds: 'the longest major frame',
  frameIdWord: 'the frame ID word',
  sparePercent: 'the spare percentage',
  pins: 'the pins',
  reservedWords: 'the reserved words',
  clock: 'the clock',
  bitRateStep: 'the bit rate step',
  powerOfTwo: 'the power-of-two rule',
  wholeSecond: 'the whole-second rule',
  maxMinorFrameBits: 'the longest minor frame',
  noFrameId: 'the rule of one frame with no ID',
  timeWords: 'the time words',
  timeWordsRate: 'the rate of the time words',
  majorFrameCounter: 'the major frame counter',
  syncPattern: 'the sync pattern',
  lineCode: 'the line code',
  randomize: 'the randomizer',
  fillWord: 'the fill word',
  modulation: 'the modulation',
  widthMeasure: 'the measure of width',
  widthFactor: 'the width factor',
  maxWidthMhz: 'the limit in MHz',
};

function isOptionName(name: string): name is keyof SolveOptions {
  return Object.hasOwn(OPTION_NAMES, name);
}

/** Checks untrusted overrides. An empty list becomes null, and so removes an inherited one. */
export function parseOverrides(value: unknown, field: string): OptionOverrides {
  const stated = parseStatedOptions(value);
  const entries = Object.keys(value ?? {}).map((name) => {
    if (!isOptionName(name)) throw invalidInput(field, `There is no option called "${cutText(name, 40)}".`);
    return [name, stated[name] ?? null];
  });
  return Object.fromEntries(entries) as OptionOverrides;
}

/** The options of a mission, of one of its maps, or of a run of that map, with their link profile and the defaults. */
export function effectiveOptions(
  mission: SettingsHolder,
  map?: SettingsHolder | null,
  run?: OptionOverrides,
): SolveOptions {
  return parseOptions({ ...layeredSettings(mission, map), ...run });
}

export function settingsHash(options: SolveOptions): string {
  return hashOf(constraintsOf(options));
}

/** The most that the link may carry, in bit/s; null if nothing limits it. */
export function capacityOf(options: SolveOptions): number | null {
  const capacity = Math.min(topBitRateOf(options), options.bitRates?.at(-1) ?? Infinity);
  return Number.isFinite(capacity) ? capacity : null;
}

/** `gone` is the verb for a setting that is no longer stated. */
export function describeSettingsChange(stored: unknown, after: OptionOverrides, gone = 'reset'): string[] {
  const before = stored as OptionOverrides;
  return Object.keys(OPTION_NAMES)
    .filter(isOptionName)
    .filter((name) => canonicalJson(before[name]) !== canonicalJson(after[name]))
    .map((name) => {
      const value = after[name];
      if (value == null) return `${value === null ? 'removed' : gone} ${OPTION_NAMES[name]}`;
      return name === 'pins' ? 'changed the pins' : `set ${OPTION_NAMES[name]} to ${String(value)}`;
    });
}
