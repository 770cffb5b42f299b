// The test stream as a Chapter 10 recording.
import type { Carried } from '../../analysis/carried.ts';
import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { exactValue } from '../../model/rate.ts';
import { isRandomized } from '../../model/signal.ts';
import {
  DATA_TYPES,
  MOST_DATA_BYTES,
  PCM_BITS,
  swapUnits,
  TICKS_A_SECOND,
  viewOf,
  writePacket,
  writeTicks,
} from '../chapter10/packet.ts';
import { writeTime } from '../chapter10/time-packet.ts';
import type { ExportContext } from '../provenance/context.ts';
import { writeTmats } from '../tmats/write-tmats.ts';
import { BitSource } from './bit-stream.ts';
import { majorFramesFor, streamAlterations, testStream } from './pcm.ts';

const CHANNELS = { setup: 0, time: 1, pcm: 2 };
/** The data type versions of 106-15 and 106-13, and the setup record's number for 106-17. */
const SETUP = { version: 7, channelWord: 0x0c };
const DATA_VERSION = 6;
/** Fixed, so that a map always gives the same file. The test stream's time words also start from midnight. */
const START = Date.UTC(2001, 0, 1);
/** A packet may hold 100 ms of data. */
const PACKETS_A_SECOND = 10;
const UNIT_BITS = 16;
const FRAME_HEADER_BYTES = 10;
const FRAME_LOCKED = 0xf000;
const LONGEST_SECONDS = 7 * 86_400;

interface PcmData {
  /** The place in the stream of its first bit. */
  start: number;
  channelWord: number;
  data: Uint8Array;
}

type Clock = (bit: number) => number;

/** Each stamp is worked out from the count of bits, so nothing drifts. */
function clockOf({ bitRate }: DataCycleMap): Clock {
  const { n, d } = exactValue(bitRate);
  const scale = BigInt(TICKS_A_SECOND) * d;
  return (bit) => Number((BigInt(bit) * scale) / n);
}

/** How many pieces go in a packet. One piece is never cut, however slow the link. */
function perPacket({ bitRate }: DataCycleMap, pieceBits: number, pieceBytes: number): number {
  return Math.max(
    1,
    Math.floor(Math.min(bitRate / PACKETS_A_SECOND / pieceBits, MOST_DATA_BYTES / pieceBytes)),
  );
}

function* inThroughput(map: DataCycleMap, source: BitSource, totalBits: number): Generator<PcmData> {
  const most = perPacket(map, UNIT_BITS, 2) * UNIT_BITS;
  for (let start = 0; start < totalBits; start += most) {
    const bits = Math.min(most, totalBits - start);
    const data = new Uint8Array(Math.ceil(bits / UNIT_BITS) * 2);
    source.take(bits, data, 0);
    swapUnits(viewOf(data), 0, data.length, 2);
    yield { start, channelWord: PCM_BITS.throughput, data };
  }
}

function* packed(map: DataCycleMap, source: BitSource, totalBits: number): Generator<PcmData> {
  const ticksAt = clockOf(map);
  const frameBits = map.wordBits * map.minorFrameWords;
  const stride = FRAME_HEADER_BYTES + Math.ceil(frameBits / UNIT_BITS) * 2;
  const most = perPacket(map, frameBits, stride) * frameBits;
  const always = PCM_BITS.packed | PCM_BITS.frameHeaders | PCM_BITS.locked | PCM_BITS.startsMinorFrame;
  for (let start = 0; start < totalBits; start += most) {
    const data = new Uint8Array((Math.min(most, totalBits - start) / frameBits) * stride);
    const view = viewOf(data);
    for (let at = 0, bit = start; at < data.length; at += stride, bit += frameBits) {
      writeTicks(view, at, ticksAt(bit));
      view.setUint16(at + 8, FRAME_LOCKED, true);
      source.take(frameBits, data, at + FRAME_HEADER_BYTES);
      swapUnits(view, at + FRAME_HEADER_BYTES, at + stride, 2);
    }
    const startsMajorFrame = start % (frameBits * map.minorFrames) === 0;
    yield { start, channelWord: always | (startsMajorFrame ? PCM_BITS.startsMajorFrame : 0), data };
  }
}

function* packetsOf(
  setup: string,
  pcm: Iterable<PcmData>,
  ticksAt: Clock,
  totalBits: number,
): Generator<Uint8Array> {
  const header = { channel: CHANNELS.setup, type: DATA_TYPES.setup, sequence: 0, ticks: 0 };
  yield writePacket({ ...header, ...SETUP }, new TextEncoder().encode(setup));
  let second = 0;
  function* timeUpTo(lastTicks: number): Generator<Uint8Array> {
    for (; second * TICKS_A_SECOND <= lastTicks; second++) {
      const { channelWord, data } = writeTime(new Date(START + second * 1000));
      const stamp = { sequence: second, ticks: second * TICKS_A_SECOND, version: DATA_VERSION };
      yield writePacket({ channel: CHANNELS.time, type: DATA_TYPES.time, ...stamp, channelWord }, data);
    }
  }
  let sequence = 0;
  for (const { start, channelWord, data } of pcm) {
    const stamp = { sequence: sequence++, ticks: ticksAt(start), version: DATA_VERSION };
    yield* timeUpTo(stamp.ticks);
    yield writePacket({ channel: CHANNELS.pcm, type: DATA_TYPES.pcm, ...stamp, channelWord }, data);
  }
  yield* timeUpTo(ticksAt(totalBits - 1));
}

function recordingAlterations(map: DataCycleMap, isPacked: boolean): string[] {
  const [piece, bits] = isPacked
    ? ['minor frame', map.wordBits * map.minorFrameWords]
    : ['16-bit unit', UNIT_BITS];
  const slow = `A packet may hold 100 ms of data, but one ${piece} takes longer, so each packet holds one.`;
  const plain = 'Packed frames are written as a decommutator finds them, with the randomizing undone.';
  return [
    ...(bits * PACKETS_A_SECOND > map.bitRate ? [slow] : []),
    ...(isPacked && isRandomized(map) ? [plain] : []),
  ];
}

/** Refuses a wrong length at once. The packets are made only as they are taken. */
export function writeRecording(
  map: DataCycleMap,
  carried: Carried[],
  context: ExportContext,
  mostMegabytes: number,
): { chunks: Iterable<Uint8Array>; alterations: string[] } {
  const isPacked = context.packed === true;
  const majorFrames = majorFramesFor(map, context, mostMegabytes);
  const totalBits = majorFrames * map.minorFrames * map.minorFrameWords * map.wordBits;
  if (totalBits / map.bitRate > LONGEST_SECONDS) throw new InputError('A test recording may last 7 days.');
  const setup = writeTmats(map, carried, context, { ...CHANNELS, packed: isPacked });
  const source = new BitSource(testStream(map, carried, majorFrames, isRandomized(map) && !isPacked));
  const pcm = (isPacked ? packed : inThroughput)(map, source, totalBits);
  return {
    chunks: packetsOf(setup.text, pcm, clockOf(map), totalBits),
    alterations: [
      ...setup.alterations,
      ...streamAlterations(map, carried),
      ...recordingAlterations(map, isPacked),
    ],
  };
}
