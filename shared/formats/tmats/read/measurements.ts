import { formatCount, formatNumber } from '../../../model/number-text.ts';
import type { Parameter } from '../../../model/parameter.ts';
import { exactValue, parseRate, toRate, type Rate } from '../../../model/rate.ts';
import { cutText } from '../../../model/text.ts';
import {
  MAX_DESCRIPTION_LENGTH,
  MAX_NAME_LENGTH,
  MAX_PARAMETERS,
  MAX_UNITS_LENGTH,
} from '../../../model/validation/limits.ts';
import { quoted } from '../../list/problems.ts';
import { tmatsText } from '../names.ts';
import type { Attributes } from './attributes.ts';
import type { Conversions } from './conversions.ts';
import type { LinkFrame } from './frame.ts';
import { readLocations, soundFragments, type LeftOut, type LinkScope, type Location } from './locations.ts';
import { readMeaning } from './meanings.ts';
import { attempt, Notes, Unreadable } from './notes.ts';
import { OLD_LOCATION_TYPES } from './old-locations.ts';
import type { Request, Requests } from './requests.ts';
import { sampleBits, sampleCount, type Samples } from './samples.ts';
import { noteMeasurementFeatures } from './unmodelled.ts';

export interface Measurement extends Samples {
  /** At the rate that its locations give it. */
  parameter: Parameter;
  request?: Request;
  /** Its attributes in the D group. */
  entry: Attributes;
  /** Its C group. */
  conversion?: Attributes;
}

/** The entries of every measurement list of a link's D groups by name, and those with no name of their own. */
export function listEntries(
  groups: Attributes[],
  notes: Notes,
): { entries: Map<string, Attributes>; skipped: Attributes[] } {
  const lists = groups.flatMap((group) => group.items());
  if (lists.length > 1) notes.add(`The link's ${lists.length} measurement lists were read as one.`);
  const byName = new Map<string, Attributes>();
  const skipped: Attributes[] = [];
  for (const list of lists) {
    const entries = list.items();
    const declared = list.hint('MN\\N') ?? entries.length;
    if (declared !== entries.length) {
      notes.add(
        `${list.label('MN\\N')} is ${declared}, but the file gives ${formatCount(entries.length, 'measurement')}.`,
      );
    }
    for (const entry of entries) {
      const name = entry.text('MN');
      if (!name || byName.has(name)) skipped.push(entry);
      if (!name) notes.add(`A measurement was left out, because its name, ${entry.label('MN')}, is missing.`);
      else if (byName.has(name))
        notes.add(`${entry.label('MN')} was left out, because ${quoted(name)} is listed already.`);
      else byName.set(name, entry);
    }
  }
  return { entries: byName, skipped };
}

function locationsOf(entry: Attributes, scope: LinkScope): Location[] {
  const name = quoted(entry.text('MN')!);
  const type = entry.keyword('LT') ?? 'WDFR';
  if (type === 'WDFR') return readLocations(entry, name, scope);
  const read = OLD_LOCATION_TYPES.get(type);
  if (!read) throw new Unreadable(`its location type, ${quoted(type)}, gives it no fixed place in the frame`);
  scope.notes.add('Check these, whose old location types were read by unconfirmed rules', name);
  return read(entry, scope).filter((location) => location.length > 0);
}

export function leftOut(name: string, parts: Attributes[], scope: LinkScope): LeftOut {
  const fragments = parts.flatMap((entry) => {
    const old = OLD_LOCATION_TYPES.get(entry.keyword('LT') ?? '');
    if (!old) return soundFragments(entry, scope.frame);
    const locations = attempt(() => old(entry, { ...scope, notes: new Notes() }));
    return locations instanceof Unreadable ? [] : locations.flat();
  });
  return { name, fragments };
}

/** Joins the measurements that our export made of one long sample. */
function joinedLocations(parts: Attributes[], scope: LinkScope): Location[] {
  const all = parts.map((part) => locationsOf(part, scope));
  if (all.some((locations) => locations.length !== all[0]!.length)) {
    throw new Unreadable('its parts no longer have the same number of locations');
  }
  return all[0]!.map((_, index) => all.flatMap((locations) => locations[index]!));
}

function rateOf(perMajorFrame: number, { bitRate, minorFrameBits, minorFrames }: LinkFrame): Rate {
  const parsed = parseRate(
    toRate(exactValue(bitRate).mul(perMajorFrame).div(minorFrameBits).div(minorFrames)),
  );
  if (!parsed.ok) throw new Unreadable(`its rate is not usable: ${parsed.reason}`);
  return parsed.rate;
}

/** Units or a description. Our export's exact text holds only while the standard attribute still agrees. */
export function readText(
  stated: string | undefined,
  exact: string | undefined,
  longest: number,
  notes: Notes,
): string | undefined {
  const text = exact !== undefined && tmatsText(exact) === (stated ?? '') ? exact : stated;
  if (text && text.length > longest) notes.add(`Text was cut to ${longest} characters`, quoted(text));
  return text && cutText(text, longest);
}

function checkStatedRate({ name, rate }: Parameter, conversion: Attributes | undefined, notes: Notes): void {
  const stated = Number(conversion?.keyword('SR'));
  const actual = exactValue(rate).valueOf();
  if (!(stated > 0) || Math.abs(stated - actual) <= actual / 100) return;
  notes.add(
    'The locations were believed where the C group states another rate',
    `${quoted(name)} (${formatNumber(actual, 6)} Hz, not ${stated})`,
  );
}

export interface MeasurementSources {
  entries: Map<string, Attributes>;
  conversions: Conversions;
  requests?: Requests;
}

function readMeasurement(
  parts: Attributes[],
  name: string,
  sources: MeasurementSources,
  scope: LinkScope,
): Measurement {
  if (name.length > MAX_NAME_LENGTH)
    throw new Unreadable(`its name has more than ${MAX_NAME_LENGTH} characters`);
  const written = parts[0]!.text('MN')!;
  const request = sources.requests?.byMeasurement.get(written);
  const conversion = sources.conversions.of(written);
  const locations = joinedLocations(parts, scope);
  const bits = sampleBits(locations, scope.frame);
  const perMajorFrame = sampleCount(locations, scope.budget);
  const units = readText(conversion?.text('MN3'), request?.units, MAX_UNITS_LENGTH, scope.notes);
  const description = readText(
    conversion?.text('MN1'),
    request?.description,
    MAX_DESCRIPTION_LENGTH,
    scope.notes,
  );
  const parameter: Parameter = {
    name,
    rate: rateOf(perMajorFrame, scope.frame),
    bits,
    ...(request?.kind && { kind: request.kind }),
    ...(request?.group && { group: request.group }),
    ...(units && { units }),
    ...(description && { description }),
    ...readMeaning(conversion, { name, bits, inParts: parts.length > 1 }, request?.meaning, scope.notes),
  };
  // Any number of measurements can share one C group, and so repeat its text.
  scope.budget.spend(description?.length ?? 0, 'character');
  scope.budget.spend(conversion?.values.size ?? 0, 'sample');
  scope.budget.spend((parameter.states?.length ?? 0) + (parameter.source?.length ?? 0), 'character');
  checkStatedRate(parameter, conversion, scope.notes);
  noteMeasurementFeatures(parameter, parts[0]!, scope.notes);
  return { parameter, request, entry: parts[0]!, conversion, locations, perMajorFrame };
}

/** Takes a measurement and its further parts out of those that wait to be read. */
function takeParts(
  written: string,
  request: Request | undefined,
  waiting: Map<string, Attributes>,
): Attributes[] {
  const names = [...new Set([written, ...(request?.furtherParts ?? [])])];
  return (names.every((name) => waiting.has(name)) ? names : [written]).map((name) => {
    const part = waiting.get(name)!;
    waiting.delete(name);
    return part;
  });
}

export function readMeasurements(
  sources: MeasurementSources,
  scope: LinkScope,
): { measurements: Measurement[]; unread: LeftOut[] } {
  const waiting = new Map(sources.entries);
  const names = new Set(waiting.keys());
  const measurements: Measurement[] = [];
  const unread: LeftOut[] = [];
  for (const written of waiting.keys()) {
    if (measurements.length === MAX_PARAMETERS) {
      scope.notes.add(
        `The last ${formatCount(waiting.size, 'measurement')} did not fit a list of ${formatNumber(MAX_PARAMETERS)}.`,
      );
      for (const [name, entry] of waiting) unread.push(leftOut(name, [entry], scope));
      break;
    }
    const request = sources.requests?.byMeasurement.get(written);
    const parts = takeParts(written, request, waiting);
    const name = request?.name && !names.has(request.name) ? request.name : written;
    names.add(name);
    const measurement = attempt(() => readMeasurement(parts, name, sources, scope));
    if (measurement instanceof Unreadable) {
      scope.notes.add(`${quoted(name)} was left out, because ${measurement.message}.`);
      unread.push(leftOut(name, parts, scope));
    } else measurements.push(measurement);
  }
  return { measurements, unread };
}
