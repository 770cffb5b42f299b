import { groupBy } from '../model/group-by.ts';
import { CLASS_LIMITS, frameLimitPassed } from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import { formatNumber } from '../model/number-text.ts';
import type { SolveOptions } from '../model/options.ts';
import { bitRateWithinWidth } from '../model/radio.ts';
import { verifyMap, type Fault, type FaultCode } from '../verifier/verify.ts';
import type { FrozenMap } from './coverage.ts';

type Setting = keyof SolveOptions;

/** One setting that a map breaks, in however many places. */
export interface Breach {
  setting: Setting;
  code: FaultCode;
  message: string;
  demand: string;
}

const SETTING_BEHIND: Partial<Record<FaultCode, Setting>> = {
  'class-limit': 'formatClass',
  stream: 'formatClass',
  packing: 'pack',
  pin: 'pins',
  reserved: 'reservedWords',
  spare: 'sparePercent',
};

function settingBehind({ option, code }: Fault): Setting | undefined {
  return option ?? SETTING_BEHIND[code];
}

function faultsUnder({ layout, parameters }: FrozenMap, settings: SolveOptions): Fault[] {
  const faults = verifyMap(layout, parameters, settings);
  if (layout.method !== 'imported') return faults;
  // The verifier lets an import off the class and packing, so that it can be stored. It cannot fly on that.
  const asOurs = verifyMap({ ...layout, method: 'edited' }, parameters, settings);
  return faults.concat(
    asOurs.filter((fault) => ['formatClass', 'pack'].includes(settingBehind(fault) ?? '')),
  );
}

/** Other settings lift a class's limits. When one is dropped, accepting the one limit has not accepted the other. */
function classDemand(
  { formatClass, maxBitRate, maxMinorFrameBits }: SolveOptions,
  map: DataCycleMap,
): unknown {
  const tooFast = maxBitRate === undefined && map.bitRate > CLASS_LIMITS[formatClass].maxBitRate;
  const tooLong = maxMinorFrameBits === undefined && frameLimitPassed(map, formatClass) !== undefined;
  return { formatClass, tooFast, tooLong };
}

/** Only the pins that are broken, so that adding one which holds does not undo an acceptance. */
function demandOf(settings: SolveOptions, setting: Setting, faults: Fault[], map: DataCycleMap): unknown {
  if (setting === 'formatClass') return classDemand(settings, map);
  // The same MHz under another modulation is another demand.
  if (setting === 'maxWidthMhz') return bitRateWithinWidth(settings);
  if (setting !== 'pins') return settings[setting] ?? null;
  const broken = new Set(faults.map(({ parameter }) => parameter));
  return settings
    .pins!.filter(({ name }) => broken.has(name))
    .map(({ name, word, frame = 1, bitOffset = 0 }) => [name, word, frame, bitOffset]);
}

/** A class has three limits on the frame. */
const MOST_LIMITS_TOLD = 3;

/** A reviewer accepts it by these words, so they name each limit that is passed, and one parameter for the rest. */
function describeBreach(faults: Fault[]): string {
  const distinct = (some: Fault[]): string[] => [...new Set(some.map(({ message }) => message))];
  const told = [
    ...distinct(faults.filter(({ parameter }) => !parameter)).slice(0, MOST_LIMITS_TOLD),
    ...distinct(faults.filter(({ parameter }) => parameter)).slice(0, 1),
  ];
  const more = distinct(faults).length - told.length;
  return told.join(' ') + (more > 0 ? ` (${formatNumber(more)} more like it.)` : '');
}

/** The settings that a map breaks. A pin on a parameter that it lacks is not one: the lack is the fault. */
export function breachesOf(frozen: FrozenMap, settings: SolveOptions): Breach[] {
  const names = new Set(frozen.parameters.map(({ name }) => name));
  const pins = settings.pins?.filter(({ name }) => names.has(name));
  const bySetting = groupBy(faultsUnder(frozen, { ...settings, pins }), settingBehind);
  return [...bySetting].flatMap(([setting, faults]) => {
    if (!setting) return [];
    return {
      setting,
      code: faults[0]!.code,
      message: describeBreach(faults),
      demand: JSON.stringify(demandOf(settings, setting, faults, frozen.layout)),
    };
  });
}
