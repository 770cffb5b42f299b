import { sha256 } from '@noble/hashes/sha2.js';
import { sampleStarts, syncPatternOf, type Carried } from '../../analysis/carried.ts';
import { counterOf, counterValue } from '../../model/frame-id.ts';
import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { formatNumber } from '../../model/number-text.ts';
import type { ExportContext } from '../provenance/context.ts';

const MOST_MEGABYTES = 64;
const MOST_BITS = MOST_MEGABYTES * 2 ** 23;
const MOST_DEFAULT_BITS = 2 ** 26;
/** Unused bits alternate, so that a bit synchronizer always has transitions to follow. */
const FILL = 0b10101010;
const LIMB_BITS = 16;

/** The first `bits` bits of the SHA-256 of the name, repeated as needed, so that no two parameters look alike. */
function firstSample(name: string, bits: number): string {
  const digest = sha256(new TextEncoder().encode(name));
  const pattern = Array.from(digest, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return ''.padEnd(bits, pattern);
}

/** A parameter's first value in the test stream. Each later sample is one more. */
export function firstTestValue(name: string, bits: number): bigint {
  return BigInt(`0b${firstSample(name, bits)}`);
}

function writeBits(stream: Uint8Array, start: number, bits: number, value: number): void {
  for (let position = start, left = bits; left > 0;) {
    const room = 8 - (position & 7);
    const taken = Math.min(room, left);
    const mask = ((1 << taken) - 1) << (room - taken);
    left -= taken;
    const byte = position >>> 3;
    stream[byte] = (stream[byte]! & ~mask) | (((value >>> left) << (room - taken)) & mask);
    position += taken;
  }
}

/** A value of any length in short pieces, most significant first: far quicker than a bigint for each sample. */
class Register {
  private readonly limbs: { bits: number; value: number }[];

  constructor(pattern: string) {
    const pieces = pattern.match(new RegExp(`.{1,${LIMB_BITS}}`, 'g'))!;
    this.limbs = pieces.map((piece) => ({ bits: piece.length, value: parseInt(piece, 2) }));
  }

  writeAt(stream: Uint8Array, start: number): void {
    let position = start;
    for (const { bits, value } of this.limbs) {
      writeBits(stream, position, bits, value);
      position += bits;
    }
  }

  countUp(): void {
    for (let index = this.limbs.length - 1; index >= 0; index--) {
      const limb = this.limbs[index]!;
      limb.value = (limb.value + 1) & ((1 << limb.bits) - 1);
      if (limb.value > 0) return;
    }
  }
}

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

/** Whole major frames as one run of bits, the first sent in the top of the first byte. */
export function writePcm(map: DataCycleMap, carried: Carried[], context: ExportContext): Uint8Array {
  const majorFrameBits = map.wordBits * map.minorFrameWords * map.minorFrames;
  const majorFrames = majorFramesFor(map, majorFrameBits, context);
  const totalBits = majorFrames * majorFrameBits;
  const stream = new Uint8Array(Math.ceil(totalBits / 8)).fill(FILL);
  writeOverhead(stream, map, majorFrames * map.minorFrames);
  for (const { placements } of carried) {
    const value = new Register(firstSample(placements[0]!.name, placements[0]!.bits));
    const starts = sampleStarts(map, placements);
    for (let base = 0; base < totalBits; base += majorFrameBits) {
      for (const start of starts) {
        value.writeAt(stream, base + start);
        value.countUp();
      }
    }
  }
  writeBits(stream, totalBits, stream.length * 8 - totalBits, 0);
  return stream;
}
