import { carriedOverhead, sampleStarts, syncPatternOf, type Carried } from '../../analysis/carried.ts';
import { counterOf, counterValue } from '../../model/frame-id.ts';
import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap, OverheadRole, Place } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import { hexAsBits, isRandomized, lineCodeOf } from '../../model/signal.ts';
import type { ExportContext } from '../provenance/context.ts';
import { fillWith, randomize, Register, writeBits, writeLongBits } from './bit-stream.ts';
import type { Content } from './file-types.ts';
import { testValuesOf } from './test-values.ts';
import { timeWordValue } from './time-words.ts';

const MOST_MEGABYTES = 64;
const MOST_BITS = MOST_MEGABYTES * 2 ** 23;
const MOST_DEFAULT_BITS = 2 ** 26;
/** Unused bits alternate, so that a bit synchronizer always has transitions to follow. */
const USUAL_FILL = '10';

function majorFramesFor(
  map: DataCycleMap,
  majorFrameBits: number,
  { majorFrames, seconds }: ExportContext,
): number {
  if (majorFrames !== undefined && seconds !== undefined) {
    throw new InputError("Give the test stream's length in seconds or in major frames, not both.");
  }
  if (majorFrames !== undefined && !(Number.isInteger(majorFrames) && majorFrames > 0)) {
    throw new InputError('The number of major frames must be a whole number of at least 1.');
  }
  if (seconds !== undefined && !(seconds > 0)) throw new InputError('The number of seconds must be above 0.');
  const wantedBits = seconds === undefined ? Math.min(map.bitRate, MOST_DEFAULT_BITS) : seconds * map.bitRate;
  // The allowance keeps a rounding error, as in 0.1 × 3, from adding a frame.
  const covering = Math.ceil((wantedBits / majorFrameBits) * (1 - 1e-12));
  const count = majorFrames ?? Math.max(seconds === undefined ? 2 : 1, covering);
  if (count * majorFrameBits <= MOST_BITS) return count;
  const most = Math.floor(MOST_BITS / majorFrameBits);
  throw new InputError(
    `A test stream may have ${MOST_MEGABYTES} MB: for this map, ${formatNumber(most)} major frames or ${formatNumber(Math.floor((most * majorFrameBits * 100) / map.bitRate) / 100)} s.`,
  );
}

function writeOverhead(stream: Uint8Array, map: DataCycleMap, frames: number): void {
  const { wordBits, minorFrameWords, minorFrames, frameIdWord } = map;
  const sync = new Register(syncPatternOf(map));
  const counter = counterOf(map);
  const ids = Array.from({ length: minorFrames }, (_, frame) => {
    const count = counterValue(counter, frame, minorFrames).toString(2);
    return new Register(count.padStart(counter.bitOffset + counter.bits, '0').padEnd(wordBits, '0'));
  });
  for (let frame = 0; frame < frames; frame++) {
    const start = frame * minorFrameWords * wordBits;
    sync.writeAt(stream, start);
    if (frameIdWord !== null) ids[frame % minorFrames]!.writeAt(stream, start + frameIdWord * wordBits);
  }
}

/** Writes the next sample, which starts at that bit of the stream. */
type SampleWriter = (start: number) => void;

/** Time runs from the start of the stream to that of the word's minor frame, or of its share of one. */
function overheadWriter(
  stream: Uint8Array,
  map: DataCycleMap,
  role: OverheadRole,
  { bits, word, bitOffset }: Place,
): SampleWriter {
  const majorFrameBits = map.minorFrameWords * map.wordBits * map.minorFrames;
  if (role === 'majorFrameCounter')
    return (start) => writeLongBits(stream, start, bits, BigInt(Math.floor(start / majorFrameBits)));
  return (start) => {
    const microseconds = Math.floor(((start - word * map.wordBits - bitOffset) * 1e6) / map.bitRate);
    writeBits(stream, start, bits, timeWordValue(role, microseconds, map.timeFormat));
  };
}

function sampleWriter(stream: Uint8Array, map: DataCycleMap, entry: Carried): SampleWriter {
  const { bits } = entry.placements[0]!;
  if (entry.role) return overheadWriter(stream, map, entry.role, entry.placements[0]!);
  const { first, count, patternAt } = testValuesOf(entry);
  if (!patternAt) {
    const value = new Register(first.toString(2).padStart(bits, '0'));
    return (start) => {
      value.writeAt(stream, start);
      value.countUp();
    };
  }
  let index = first;
  return (start) => {
    writeLongBits(stream, start, bits, patternAt(index));
    if (++index === count) index = 0n;
  };
}

function signalAlterations(map: DataCycleMap): string[] {
  const code = lineCodeOf(map);
  return code.endsWith('NRZ-L')
    ? []
    : [`The stream holds the bits as a bit synchronizer gives them, not their ${code} levels.`];
}

/** Whole major frames as one run of bits, the first sent in the top of the first byte. */
export function writePcm(map: DataCycleMap, carried: Carried[], context: ExportContext): Content {
  const majorFrameBits = map.wordBits * map.minorFrameWords * map.minorFrames;
  const majorFrames = majorFramesFor(map, majorFrameBits, context);
  const totalBits = majorFrames * majorFrameBits;
  const stream = new Uint8Array(Math.ceil(totalBits / 8));
  fillWith(stream, hexAsBits(map.fillWord ?? '', map.wordBits) ?? USUAL_FILL);
  writeOverhead(stream, map, majorFrames * map.minorFrames);
  for (const entry of [...carried, ...carriedOverhead(map)]) {
    const write = sampleWriter(stream, map, entry);
    const starts = sampleStarts(map, entry.placements);
    for (let base = 0; base < totalBits; base += majorFrameBits) {
      for (const start of starts) write(base + start);
    }
  }
  if (isRandomized(map)) randomize(stream);
  writeBits(stream, totalBits, stream.length * 8 - totalBits, 0);
  return { bytes: stream, alterations: signalAlterations(map) };
}
