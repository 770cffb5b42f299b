// Where a setup record says something other than a map does.
import { inPlainAscii } from '../../formats/tmats/meaning-codes.ts';
import { counterValue } from '../../model/frame-id.ts';
import { meaningChanges } from '../../model/meaning/compare.ts';
import { cellsOfMeaning, meaningOf, PART_WORDS } from '../../model/meaning/meaning.ts';
import { formatCount, formatNumber } from '../../model/number-text.ts';
import { runsOf, sampleIndexes, syncText, type Layout, type Measured } from './layout.ts';

/** "word 3", or "word 3, bit 5", by IRIG's numbers. */
function wordAt({ sync, words }: Layout, bit: number): string {
  let [word, rest] = [0, bit - sync.length];
  while (word < words.length - 1 && rest >= words[word]!) rest -= words[word++]!;
  return `word ${word + 1}${rest > 0 ? `, bit ${rest + 1}` : ''}`;
}

function counterText(layout: Layout): string {
  const { counter, minorFrames } = layout;
  // One frame needs no count, so a word that holds none misleads nobody.
  if (!counter || minorFrames === 1) return 'none';
  const [first, last] = [0, minorFrames - 1].map((frame) => counterValue(counter, frame, minorFrames));
  const end = wordAt(layout, counter.wordStart + counter.bitOffset + counter.bits - 1);
  return `${first} to ${last}${counter.lowBitFirst ? ', low bit first' : ''}, ending at ${end}`;
}

const FIGURES: [string, (layout: Layout) => string][] = [
  ['bit rate', ({ bitRate }) => `${formatNumber(bitRate, 6)} bit/s`],
  ['word length', ({ wordBits }) => formatCount(wordBits, 'bit')],
  ['minor frame length', ({ frameBits }) => formatCount(frameBits, 'bit')],
  ['depth', ({ minorFrames }) => formatCount(minorFrames, 'minor frame')],
  ['sync pattern', ({ sync }) => syncText(sync.replaceAll('X', '0'))],
  ['frame counter', counterText],
  ['randomizer', ({ randomized }) => (randomized ? 'on' : 'off')],
];

export function frameDifferences(setup: Layout, map: Layout): string[] {
  return FIGURES.filter(([, textOf]) => textOf(setup) !== textOf(map)).map(
    ([figure, textOf]) =>
      `The ${figure} is ${textOf(setup)} in the setup record, but ${textOf(map)} in the map.`,
  );
}

function samplesOf(measured: Measured): number[][] {
  const indexes = sampleIndexes(measured);
  return indexes.map((index, next) => [...measured.runs.subarray(index, indexes[next + 1])]);
}

/** A sample that TMATS has as several measurements. */
function joined(parts: Measured[]): Measured {
  if (parts.length === 1) return parts[0]!;
  const all = parts.map(samplesOf);
  const bits = parts.reduce((sum, { parameter }) => sum + parameter.bits, 0);
  const samples = all[0]!.map((_, index) => all.flatMap((part) => part[index] ?? []));
  return { parameter: { name: parts[0]!.parameter.name, bits }, runs: runsOf(samples) };
}

function placeDifference(stated: Measured, wanted: Measured, setup: Layout, map: Layout): string | undefined {
  const both = (textOf: (measured: Measured, layout: Layout) => string): string | undefined => {
    const [given, planned] = [textOf(stated, setup), textOf(wanted, map)];
    return given === planned ? undefined : `${given} in the setup record, but ${planned} in the map`;
  };
  const size = both(({ parameter }) => `has ${formatCount(parameter.bits, 'bit')}`);
  if (size) return size;
  const isSame = (at: number): boolean =>
    at % 2
      ? stated.runs[at] === wanted.runs[at]
      : stated.runs[at]! % setup.frameBits === wanted.runs[at]! % map.frameBits &&
        Math.floor(stated.runs[at]! / setup.frameBits) === Math.floor(wanted.runs[at]! / map.frameBits);
  const first = wanted.runs.findIndex((_, at) => !isSame(at));
  if (first < 0 && stated.runs.length === wanted.runs.length) return undefined;
  const placeText = ({ runs }: Measured, layout: Layout, at: number): string =>
    `is at ${wordAt(layout, runs[at]! % layout.frameBits)} of frame ${Math.floor(runs[at]! / layout.frameBits) + 1}`;
  return (
    both((measured, layout) => placeText(measured, layout, 0)) ??
    both((measured) => `has ${formatCount(sampleIndexes(measured).length, 'sample')} a major frame`) ??
    (first > 0 && first % 2 === 0
      ? both((measured, layout) => placeText(measured, layout, first))
      : undefined) ??
    'is made of other bits in the setup record than in the map'
  );
}

/** Text is compared as TMATS can hold it. */
function meaningDifferences(stated: Measured, wanted: Measured): { part: string; text: string }[] {
  if (stated.unconverted)
    return [
      {
        part: 'conversion',
        text: "has a number format or conversion in the setup record that is not the map's",
      },
    ];
  const [given, planned] = [stated, wanted].map(({ parameter }) => ({
    ...cellsOfMeaning(inPlainAscii(meaningOf(parameter))),
    bits: parameter.bits,
  }));
  return meaningChanges(given!, planned!)
    .filter(({ part }) => part !== 'source')
    .map(({ part, before, after }) => ({
      part,
      text: `has another ${PART_WORDS[part]}: ${before} in the setup record, but ${after} in the map`,
    }));
}

/** Each measurement that is placed or converted otherwise is a fault. What could not be compared is a warning. */
export function measurementDifferences(setup: Layout, map: Layout): { faults: string[]; warnings: string[] } {
  const [faults, warnings]: [string[], string[]] = [[], []];
  if (setup.measurements.length + setup.unplaced.length === 0) {
    if (map.measurements.length > 0)
      warnings.push(
        "The setup record describes no measurements, so their places were not compared with the map's.",
      );
    return { faults, warnings };
  }
  const comparesMeanings = setup.hasMeanings && map.hasMeanings;
  if (!comparesMeanings)
    warnings.push(
      `The ${map.hasMeanings ? 'setup record' : 'map'} gives no conversions, so none was compared.`,
    );

  const exactly = new Map(setup.measurements.map((measured) => [measured.parameter.name, measured]));
  const anyCase = new Map([...exactly].map(([name, measured]) => [name.toUpperCase(), measured]));
  const left = new Set(setup.measurements);
  for (const wanted of map.measurements) {
    const { name } = wanted.parameter;
    const parts = exactly.has(name)
      ? [exactly.get(name)]
      : (wanted.writtenAs ?? [name]).map((written) => anyCase.get(written.toUpperCase()));
    if (!parts.every((part) => part !== undefined)) {
      faults.push(`"${name}" is in the map, but the setup record does not place it.`);
      continue;
    }
    for (const part of parts) left.delete(part);
    const stated = joined(parts);
    const place = placeDifference(stated, wanted, setup, map);
    if (place) faults.push(`"${name}" ${place}.`);
    else if (stated.unread) faults.push(`"${name}" is read otherwise by the setup record: ${stated.unread}.`);
    for (const { part, text } of comparesMeanings && parts.length === 1
      ? meaningDifferences(stated, wanted)
      : [])
      (part === 'range' ? warnings : faults).push(`"${name}" ${text}.`);
  }
  const unplaced = new Set(map.unplaced);
  for (const { parameter } of left) {
    if (unplaced.has(parameter.name))
      warnings.push(`"${parameter.name}" was not compared: the map has only its words.`);
    else faults.push(`"${parameter.name}" is in the setup record, but not in the map.`);
  }
  return { faults, warnings };
}
