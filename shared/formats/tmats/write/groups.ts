import { syncPatternOf } from '../../../analysis/carried.ts';
import { counterOf, counterValue } from '../../../model/frame-id.ts';
import { irigWord, type FormatClass } from '../../../model/irig.ts';
import type { DataCycleMap, FrameShape, TakenWords } from '../../../model/map.ts';
import { hasMeaning, meaningCells } from '../../../model/meaning/cells.ts';
import { lineCodeOf } from '../../../model/signal.ts';
import { tmatsText } from '../names.ts';
import { encodeText, VENDOR_CODE } from '../own-attributes.ts';
import { fragmentsOf, type Written, type WrittenMeasurement } from './measurements.ts';

export type Value = string | number | undefined;

/** A group's attributes, one to a line. Every value passes through here, so none can end its attribute early. */
export function group(name: string, attributes: Record<string, Value>, indexes = ''): string[] {
  return Object.entries(attributes).flatMap(([code, value]) => {
    const text = tmatsText(String(value ?? ''));
    return text ? [`${name}\\${code}${indexes}:${text};`] : [];
  });
}

function counterAttributes(map: DataCycleMap): string[] {
  if (map.frameIdWord === null) return group('P-1', { 'ISF\\N': 0 });
  const counter = counterOf(map);
  const lastFrame = (counter.firstFrame + map.minorFrames - 1) % map.minorFrames;
  const attributes = {
    ISF1: 'SFID',
    ISF2: 'ID',
    IDC1: irigWord(map.frameIdWord, map.syncWords),
    IDC3: counter.bitOffset + 1,
    IDC4: counter.bits,
    IDC5: 'M',
    IDC6: counter.firstValue,
    IDC7: counter.firstFrame + 1,
    IDC8: counterValue(counter, lastFrame, map.minorFrames),
    IDC9: lastFrame + 1,
    IDC10: counter.direction === 'up' ? 'INC' : 'DEC',
  };
  return [...group('P-1', { 'ISF\\N': 1 }), ...group('P-1', attributes, '-1')];
}

export function formatGroup(map: DataCycleMap, link: string, formatClass: FormatClass): string[] {
  const signal = { DLN: link, D1: lineCodeOf(map), D2: map.bitRate, D3: 'U', D4: 'N', D5: 'N', D6: 'N' };
  const randomizer = map.randomized ? { D7: 'Y', D8: 'STD' } : { D7: 'N' };
  const words = { TF: formatClass === 1 ? 'ONE' : 'TWO', F1: map.wordBits, F2: 'M', F3: 'NO' };
  const frame = {
    'MF\\N': map.minorFrames,
    // The sync counts as one word, however many word times it takes.
    MF1: map.minorFrameWords - map.syncWords + 1,
    MF2: map.minorFrameWords * map.wordBits,
    MF3: 'FPT',
    MF4: map.syncWords * map.wordBits,
    MF5: syncPatternOf(map),
  };
  const lock = { SYNC1: 2, SYNC2: 0, SYNC3: 2, SYNC4: 0 };
  return [
    ...group('P-1', { ...signal, ...randomizer, ...words, ...frame, ...lock }),
    ...counterAttributes(map),
  ];
}

function measurementAttributes({ name, locations }: WrittenMeasurement, indexes: string): string[] {
  return [
    ...group('D-1', { MN: name, LT: 'WDFR', 'MML\\N': locations.length }, indexes),
    ...locations.flatMap((fragments, location) => [
      ...group('D-1', { 'MNF\\N': fragments.length }, `${indexes}-${location + 1}`),
      ...fragments.flatMap(({ word, wordStep, frame, frameStep, mask }, index) => {
        const WFP = fragments.length > 1 ? index + 1 : undefined;
        const attributes = { WP: word, WI: wordStep, FP: frame, FI: frameStep, WFM: mask, WFP };
        return group('D-1', attributes, `${indexes}-${location + 1}-${index + 1}`);
      }),
    ]),
  ];
}

export function descriptionGroup(written: Written[], link: string): string[] {
  const measurements = written.flatMap(({ parts }) => parts);
  if (measurements.length === 0) return [];
  return [
    ...group('D-1', { DLN: link, 'ML\\N': 1, 'MLN-1': 'MAIN', 'MN\\N-1': measurements.length }),
    ...measurements.flatMap((measurement, index) => measurementAttributes(measurement, `-1-${index + 1}`)),
  ];
}

function ownAttributes(attributes: Record<string, Value>, indexes = ''): string[] {
  return group(`V-1\\${VENDOR_CODE}`, attributes, indexes);
}

function requestAttributes({ parameter, parts }: Written, indexes: string): string[] {
  const { name, rate, kind, exact, units = '', description = '' } = parameter;
  const [first, ...further] = parts.map((part) => part.name);
  const attributes = {
    MN: first,
    NAME: name === first ? undefined : encodeText(name),
    RATE: rate,
    KIND: kind?.toUpperCase(),
    GROUP: encodeText(parameter.group ?? ''),
    EXACT: exact === undefined ? undefined : exact ? 'T' : 'F',
    UNITS: tmatsText(units) === units ? undefined : encodeText(units),
    ABOUT: tmatsText(description) === description ? undefined : encodeText(description),
    MEANING: hasMeaning(parameter) ? encodeText(JSON.stringify(meaningCells(parameter))) : undefined,
  };
  return [
    ...ownAttributes(attributes, indexes),
    ...further.flatMap((part, index) => ownAttributes({ PART: part }, `${indexes}-${index + 1}`)),
  ];
}

function takenAttributes({ name, places }: TakenWords, shape: FrameShape, indexes: string): string[] {
  return [
    ...ownAttributes({ TAKEN: encodeText(name) }, indexes),
    ...places
      .flatMap((place) => fragmentsOf(place, shape))
      .flatMap(({ word, wordStep, frame, frameStep, mask }, index) =>
        ownAttributes(
          { WP: word, WI: wordStep, FP: frame, FI: frameStep, WFM: mask },
          `${indexes}-${index + 1}-1`,
        ),
      ),
  ];
}

export function vendorGroup(map: DataCycleMap, written: Written[], source: string, link: string): string[] {
  const counter = written.find(({ role }) => role === 'majorFrameCounter');
  return [
    ...group('V-1', { ID: source, VN: VENDOR_CODE }),
    ...ownAttributes({
      DLN: link,
      CLASS: map.formatClass,
      FILL: map.fillWord,
      COUNTER: counter?.parts[0]!.name,
      DRAFT: map.draft ? 'T' : undefined,
    }),
    ...(map.warnings ?? []).flatMap((text, index) =>
      ownAttributes({ WARNING: encodeText(text) }, `-${index + 1}`),
    ),
    ...(map.departures ?? []).flatMap((text, index) =>
      ownAttributes({ DEPARTURE: encodeText(text) }, `-${index + 1}`),
    ),
    ...(map.reservedWords ?? []).flatMap((word, index) =>
      ownAttributes({ RESERVED: irigWord(word, map.syncWords) }, `-${index + 1}`),
    ),
    ...(map.takenWords ?? []).flatMap((taken, index) => takenAttributes(taken, map, `-${index + 1}`)),
    ...written
      .filter(({ role }) => !role)
      .flatMap((entry, index) => requestAttributes(entry, `-${index + 1}`)),
  ];
}
