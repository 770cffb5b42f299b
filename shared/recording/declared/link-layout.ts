import type { Attributes } from '../../formats/tmats/read/attributes.ts';
import type { Budget } from '../../formats/tmats/read/budget.ts';
import type { Conversions } from '../../formats/tmats/read/conversions.ts';
import { readFrameId } from '../../formats/tmats/read/counter.ts';
import { readFrame, readSyncPattern, type LinkFrame } from '../../formats/tmats/read/frame.ts';
import type { Fragment, Location } from '../../formats/tmats/read/locations.ts';
import { listEntries, readMeasurements, type Measurement } from '../../formats/tmats/read/measurements.ts';
import { Notes, Unreadable } from '../../formats/tmats/read/notes.ts';
import { subframesOf } from '../../formats/tmats/read/old-locations.ts';
import type { LinkGroups } from '../../formats/tmats/read/read-link.ts';
import { readRequests } from '../../formats/tmats/read/requests.ts';
import { usualCounter } from '../../model/frame-id.ts';
import { MAX_ENCODER_FRAME_BITS, MAX_MINOR_FRAMES } from '../../model/irig.ts';
import { meaningOf } from '../../model/meaning/meaning.ts';
import { formatNumber } from '../../model/number-text.ts';
import { exactValue } from '../../model/rate.ts';
import { runsOf, type Allowance, type Counter, type Layout, type Measured } from './layout.ts';

/** What all the links of a setup record share. */
export interface SetupScope {
  conversions: Conversions;
  budget: Budget;
  allowance: Allowance;
}

/** A link's frame, with where each word starts by its IRIG number. The last entry is the end of the last word. */
interface Words extends LinkFrame {
  starts: number[];
}

function wordsOf(frame: LinkFrame): Words {
  const { minorFrameBits, minorFrames, lastWord, otherWordBits, wordBits, syncBits } = frame;
  if (minorFrameBits > MAX_ENCODER_FRAME_BITS || minorFrames > MAX_MINOR_FRAMES) {
    const size = `${formatNumber(minorFrameBits)} bits × ${formatNumber(minorFrames)}`;
    throw new Unreadable(`its frame of ${size} is far past the IRIG limits`);
  }
  const starts = [0, syncBits];
  for (let word = 1; word <= lastWord && starts[word]! < minorFrameBits; word++)
    starts.push(starts[word]! + (otherWordBits.get(word) ?? wordBits));
  if (starts.length < lastWord + 2 || starts.at(-1)! > minorFrameBits)
    throw new Unreadable('its words do not fit its minor frame');
  return { ...frame, starts };
}

function counterOf(format: Attributes, { starts, minorFrames, lastWord }: Words): Counter | undefined {
  const id = format.itemsWith('IDC1')[0];
  const word = id?.hint('IDC1') ?? 0;
  if (word < 1 || word > lastWord) return undefined;
  const wordBits = starts[word + 1]! - starts[word]!;
  // With the sync as one word, a position is an IRIG number.
  const shape = { wordBits, minorFrames, syncWords: 1, minorFrameWords: lastWord + 1, bitRate: 0 };
  const { frameIdWord, frameIdCounter = usualCounter(shape) } = readFrameId(format, shape, new Notes());
  if (frameIdWord === null || frameIdCounter.bits > 32) return undefined;
  return { ...frameIdCounter, wordStart: starts[word]!, lowBitFirst: id!.keyword('IDC5') === 'L' };
}

function samplesOf(location: Location, { starts, minorFrameBits }: Words): number[][] {
  const masks = location.map(({ mask }) => mask && [...mask.matchAll(/1+/g)]);
  const runsAt = ({ words, frames }: Fragment, part: number, sample: number): number[] => {
    const word = words.first + (sample % words.count) * words.step;
    const frame = frames.first - 1 + Math.floor(sample / words.count) * frames.step;
    const start = frame * minorFrameBits + starts[word]!;
    const mask = masks[part];
    return mask
      ? mask.flatMap((ones) => [start + ones.index, ones[0].length])
      : [start, starts[word + 1]! - starts[word]!];
  };
  const { words, frames } = location[0]!;
  return Array.from({ length: words.count * frames.count }, (_, sample) =>
    location.flatMap((fragment, part) => runsAt(fragment, part, sample)),
  );
}

/** Why the values of a measurement would be misread, if they were read as plain bits in one minor frame. */
function obstacleOf(
  samples: number[][],
  { parameter, locations, entry }: Measurement,
  format: Attributes,
  words: Words,
): string | undefined {
  const own = (code: string): string | undefined => entry.keyword(code)?.replace(/^DE?$/, '') || undefined;
  const lowFirst = [...entry.values].some(
    ([code, value]) => code.startsWith('WFT') && value.toUpperCase() === 'L',
  );
  if (lowFirst || (own('MN3') ?? format.keyword('F2')) === 'L')
    return 'it is sent least significant bit first';
  const fragments = locations.flat();
  if ((own('MN1') ?? format.keyword('F3') ?? 'NO') !== 'NO' && fragments.some(({ mask }) => !mask))
    return 'its words have a parity bit';
  const frameOf = (bit: number): number => Math.floor(bit / words.minorFrameBits);
  const lengthOf = (word: number): number => words.starts[word + 1]! - words.starts[word]!;
  const sizeOf = (sample: number[]): number => sample.reduce((sum, bits, at) => sum + (at % 2) * bits, 0);
  if (
    fragments.some(({ mask, words: { first } }) => mask && mask.length !== lengthOf(first)) ||
    samples.some((sample) => sizeOf(sample) !== parameter.bits)
  )
    return 'its masks do not fit its words';
  const strays = (sample: number[]): boolean =>
    sample.some((value, at) => frameOf(at % 2 ? sample[at - 1]! + value - 1 : value) !== frameOf(sample[0]!));
  return samples.some(strays) ? 'its fragments are in different minor frames' : undefined;
}

function measuredOf(
  measurement: Measurement,
  format: Attributes,
  words: Words,
  allowance: Allowance,
): Measured {
  const { parameter, locations, conversion } = measurement;
  const runsIn = ({ words, frames, mask = '1' }: Fragment): number =>
    words.count * frames.count * mask.match(/1+/g)!.length;
  if (!allowance.take(locations.flat().reduce((sum, fragment) => sum + runsIn(fragment), 0)))
    throw new Unreadable('it describes more samples than can be checked at once');
  const samples = locations.flatMap((location) => samplesOf(location, words));
  const meaning = meaningOf(parameter);
  const kind = conversion?.keyword('DCT') ?? 'NON';
  const formatIsLost = (conversion?.keyword('BFM') ?? 'UNS') !== 'UNS' && !meaning.format;
  return {
    parameter,
    unread: obstacleOf(samples, measurement, format, words),
    runs: runsOf(samples),
    unconverted: formatIsLost || (kind !== 'NON' && kind !== 'PTM' && !meaning.conversion),
    isTime: kind === 'PTM',
  };
}

/** Throws Unreadable for a link whose frames cannot be looked for. */
export function layoutOfLink(
  link: LinkGroups,
  { conversions, budget, allowance }: SetupScope,
  notes: Notes,
): Layout {
  const { format } = link;
  const frame = wordsOf(readFrame(format, notes));
  const stated = format.keyword('MF5')?.replaceAll(' ', '') ?? '';
  const hasPattern = stated.length === frame.syncBits && /^[01X]*[01][01X]*$/.test(stated);
  const { entries } = listEntries(link.descriptions, notes);
  const scope = { frame, subframe: subframesOf(format, frame, budget), notes, budget };
  const requests = readRequests(link.vendor, frame);
  const { measurements, unread } = readMeasurements({ entries, conversions, requests }, scope);
  return {
    source: 'the setup record',
    bitRate: exactValue(frame.bitRate).valueOf(),
    wordBits: frame.wordBits,
    frameBits: frame.minorFrameBits,
    minorFrames: frame.minorFrames,
    sync: hasPattern ? stated : readSyncPattern(format, frame.syncBits, notes),
    words: frame.starts.slice(2).map((end, index) => end - frame.starts[index + 1]!),
    counter: counterOf(format, frame),
    randomized: format.keyword('D7') === 'Y' || format.keyword('D1') === 'RNRZ-L',
    inverted: format.keyword('D4') === 'I',
    measurements: measurements.map((measurement) => measuredOf(measurement, format, frame, allowance)),
    hasMeanings: measurements.some(({ conversion }) => conversion),
    unplaced: unread.map(({ name }) => name),
  };
}
