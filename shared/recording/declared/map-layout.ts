import { carriedBy, sampleStarts, syncPatternOf } from '../../analysis/carried.ts';
import { checkExportable } from '../../formats/export/exportable.ts';
import { writtenMeasurements, type Written } from '../../formats/tmats/write/measurements.ts';
import { counterOf } from '../../model/frame-id.ts';
import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { isRandomized } from '../../model/signal.ts';
import type { Layout, Measured } from './layout.ts';

function measuredOf({ parameter, placements, parts, role }: Written, map: DataCycleMap): Measured {
  const { bits } = placements[0]!;
  const starts = sampleStarts(map, placements);
  const runs = new Int32Array(2 * starts.length).map((_, at) => (at % 2 ? bits : starts[at / 2]!));
  const writtenAs = parts.map(({ name }) => name);
  if (!role) return { parameter: { ...parameter, bits }, runs, writtenAs };
  const isBcd = map.timeFormat === 'bcd' && (role === 'timeHigh' || role === 'timeLow');
  const own = { name: writtenAs[0]!, bits, ...(isBcd && { type: 'bcd' }) };
  return { parameter: own, runs, writtenAs, isTime: role !== 'majorFrameCounter' };
}

export function layoutOfMap(map: DataCycleMap): Layout {
  try {
    checkExportable(map);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.message.replaceAll(/(was not|cannot be) exported/g, 'cannot be checked against'),
    );
  }
  const { bitRate, wordBits, minorFrameWords, minorFrames, syncWords, frameIdWord } = map;
  return {
    source: 'the map',
    bitRate,
    wordBits,
    frameBits: wordBits * minorFrameWords,
    minorFrames,
    sync: syncPatternOf(map),
    words: Array<number>(minorFrameWords - syncWords).fill(wordBits),
    counter: frameIdWord === null ? undefined : { ...counterOf(map), wordStart: frameIdWord * wordBits },
    randomized: isRandomized(map),
    inverted: false,
    measurements: writtenMeasurements(carriedBy(map), map).map((written) => measuredOf(written, map)),
    hasMeanings: map.parameters !== undefined,
    unplaced: (map.takenWords ?? []).map(({ name }) => name),
  };
}
