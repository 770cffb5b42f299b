import { carriedOverhead, sampleStarts, syncPatternOf, type Carried } from '../../analysis/carried.ts';
import { counterOf, counterValue } from '../../model/frame-id.ts';
import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap, OverheadRole, Place } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import { hexAsBits, isRandomized, lineCodeOf } from '../../model/signal.ts';
import type { ExportContext } from '../provenance/context.ts';
import { fillWith, randomize, Register, writeBits, writeLongBits } from './bit-stream.ts';
import type { Content } from './file-types.ts';
import { rangeAlterations, testValuesOf } from './test-values.ts';
import { timeWordValue } from './time-words.ts';

/** For a stream that is held whole. */
export const MOST_MEGABYTES = 64;
const PIECE_BITS = 2 ** 22;
const MOST_DEFAULT_BITS = 2 ** 26;
/** Unused bits alternate, so that a bit synchronizer always has transitions to follow. */
const USUAL_FILL = '10';

const majorFrameBitsOf = (map: DataCycleMap): number => map.wordBits * map.minorFrameWords * map.minorFrames;

export function majorFramesFor(
  map: DataCycleMap,
  { majorFrames, seconds }: ExportContext,
  mostMegabytes: number,
): number {
  const majorFrameBits = majorFrameBitsOf(map);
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
  const most = Math.floor((mostMegabytes * 2 ** 23) / majorFrameBits);
  if (count <= most) return count;
  throw new InputError(
    `A test stream may have ${formatNumber(mostMegabytes)} MB: for this map, ${formatNumber(most)} major frames or ${formatNumber(Math.floor((most * majorFrameBits * 100) / map.bitRate) / 100)} s.`,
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

/** Writes the next sample at that bit of the piece, which has `before` bits of the stream before it. */
type SampleWriter = (start: number, before: number) => void;

/** Time runs from the start of the stream to that of the word's minor frame, or of its share of one. */
function overheadWriter(
  stream: Uint8Array,
  map: DataCycleMap,
  role: OverheadRole,
  { bits, word, bitOffset }: Place,
): SampleWriter {
  const majorFrameBits = majorFrameBitsOf(map);
  if (role === 'majorFrameCounter')
    return (start, before) =>
      writeLongBits(stream, start, bits, BigInt(Math.floor((before + start) / majorFrameBits)));
  return (start, before) => {
    const microseconds = Math.floor(((before + start - word * map.wordBits - bitOffset) * 1e6) / map.bitRate);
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

export function streamAlterations(map: DataCycleMap, carried: Carried[]): string[] {
  const code = lineCodeOf(map);
  const levels = `The stream holds the bits as a bit synchronizer gives them, not their ${code} levels.`;
  return [...(code.endsWith('NRZ-L') ? [] : [levels]), ...rangeAlterations(carried)];
}

/**
 * Whole major frames as one run of bits, the first sent in the top of the first byte. It comes in pieces of whole
 * bytes, each of which is overwritten by the next.
 */
export function* testStream(
  map: DataCycleMap,
  carried: Carried[],
  majorFrames: number,
  randomized: boolean,
): Generator<Uint8Array> {
  const majorFrameBits = majorFrameBitsOf(map);
  const fillingBytes = [1, 2, 4, 8].find((count) => (count * majorFrameBits) % 8 === 0)!;
  const most = Math.min(majorFrames, Math.ceil(PIECE_BITS / majorFrameBits / fillingBytes) * fillingBytes);
  const stream = new Uint8Array(Math.ceil((most * majorFrameBits) / 8));
  const writers = [...carried, ...carriedOverhead(map)].map((entry) => ({
    write: sampleWriter(stream, map, entry),
    starts: sampleStarts(map, entry.placements),
  }));
  for (let done = 0, sent = 0; done < majorFrames; done += most) {
    const count = Math.min(most, majorFrames - done);
    const bits = count * majorFrameBits;
    const piece = stream.subarray(0, Math.ceil(bits / 8));
    fillWith(piece, hexAsBits(map.fillWord ?? '', map.wordBits) ?? USUAL_FILL);
    writeOverhead(piece, map, count * map.minorFrames);
    for (const { write, starts } of writers) {
      for (let base = 0; base < bits; base += majorFrameBits) {
        for (const start of starts) write(base + start, done * majorFrameBits);
      }
    }
    if (randomized) sent = randomize(piece, sent);
    writeBits(piece, bits, piece.length * 8 - bits, 0);
    yield piece;
  }
}

export function writePcm(map: DataCycleMap, carried: Carried[], context: ExportContext): Content {
  const majorFrames = majorFramesFor(map, context, MOST_MEGABYTES);
  const pieces = testStream(map, carried, majorFrames, isRandomized(map));
  const bytes = new Uint8Array(Math.ceil((majorFrames * majorFrameBitsOf(map)) / 8));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return { bytes, alterations: streamAlterations(map, carried) };
}
