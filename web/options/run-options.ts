import type { OptionOverrides } from '@shared/merge/types.ts';
import { className } from '@shared/model/irig.ts';
import type { SolveMethod } from '@shared/model/map.ts';
import type { SolveOptions } from '@shared/model/options.ts';
import { bitRateWithinWidth } from '@shared/model/radio.ts';
import { formatCount, formatNumber } from '@/shell/format.ts';
import { CHOICE_FIELDS, choiceIndex, isChoiceOption, type ChoiceOption } from './choice-fields.ts';
import { OPTION_FIELDS, type TypedOption } from './option-fields.ts';

export const METHOD_NAMES: Record<SolveMethod, string> = { best: 'Best', dac: 'DaC', ilp: 'DCM-Opt' };
export const METHOD_CHOICES = Object.entries(METHOD_NAMES).map(([value, label]) => ({ value, label }));

export function withOverrides(options: SolveOptions, overrides: OptionOverrides): SolveOptions {
  const entries = Object.entries({ ...options, ...overrides }).filter(([, value]) => value != null);
  return Object.fromEntries(entries) as unknown as SolveOptions;
}

/**
 * The map's options, with what a version's layout cannot be kept without: its word and sync lengths, its pins,
 * and any limit that was lifted for it. The map's own constraints stay, since they may be newer than the version.
 */
export function optionsForKeeping(map: SolveOptions, version: SolveOptions): SolveOptions {
  const pins = new Map([...(version.pins ?? []), ...(map.pins ?? [])].map((pin) => [pin.name, pin]));
  return withOverrides(map, {
    wordBits: version.wordBits,
    syncBits: version.wordBits === map.wordBits ? (map.syncBits ?? version.syncBits) : version.syncBits,
    pack: map.pack || version.pack,
    formatClass: version.formatClass === 2 ? 2 : map.formatClass,
    maxBitRate: map.maxBitRate ?? version.maxBitRate,
    maxMinorFrameBits: map.maxMinorFrameBits ?? version.maxMinorFrameBits,
    pins: pins.size > 0 ? [...pins.values()] : null,
  });
}

/** Whether a top bit rate of this much would be the link's limit, with no other setting in its way. */
export function topRateCanBe(bitRate: number, options: SolveOptions): boolean {
  return !options.bitRates && bitRate <= bitRateWithinWidth(options);
}

const UNITS: Partial<Record<TypedOption, string>> = {
  wordBits: ' bits',
  syncBits: ' bits',
  timeLimitSeconds: ' s',
  maxMajorFrameSeconds: ' s',
  bitRates: ' bit/s',
  maxBitRate: ' bit/s',
  minorFrameRate: ' Hz',
  sparePercent: '%',
  clock: ' Hz',
  bitRateStep: ' bit/s',
  maxMinorFrameBits: ' bits',
  timeWordsRate: ' Hz',
  maxWidthMhz: ' MHz',
};

function describeTyped(name: TypedOption, value: OptionOverrides[TypedOption]): string {
  const label = OPTION_FIELDS[name].label.replace(/^./, (first) => first.toLowerCase());
  if (value == null) return `${label} not set`;
  const values = [value].flat().map((each) => (typeof each === 'number' ? formatNumber(each) : each));
  return `${label} ${values.join(', ')}${UNITS[name] ?? ''}`;
}

function describeOther(name: ChoiceOption | TypedOption, value: unknown): string {
  return isChoiceOption(name)
    ? CHOICE_FIELDS[name].choices[choiceIndex(name, value)]![2]
    : describeTyped(name, value as OptionOverrides[TypedOption]);
}

/** A phrase for each option but the method. */
export function describeOverrides({
  method: _method,
  formatClass,
  pack,
  pins,
  ...others
}: OptionOverrides): string[] {
  return [
    ...(formatClass ? [className(formatClass)] : []),
    ...(pack === undefined ? [] : [pack ? 'packed' : 'not packed']),
    ...(Object.keys(others) as (keyof typeof others)[]).map((name) => describeOther(name, others[name])),
    ...(pins === undefined ? [] : [formatCount(pins?.length ?? 0, 'pin')]),
  ];
}
