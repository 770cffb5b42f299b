// The packets of IRIG 106 chapter 11, which a Chapter 10 recording is a row of. Every number is little-endian.

export const HEADER_BYTES = 24;
/** Every body starts with a word that says how to read the rest. */
export const CHANNEL_WORD_BYTES = 4;
export const MOST_PACKET_BYTES = 524_288;
/** Ten hours at 50 Mbit/s is less. */
export const MOST_RECORDING_BYTES = 256 * 2 ** 30;
/** Of the relative time counter, which stamps every packet. */
export const TICKS_A_SECOND = 10_000_000;
export const DATA_TYPES = { setup: 0x01, pcm: 0x09, time: 0x11 } as const;
export const FLAGS = { secondaryHeader: 0x80, secondaryStamps: 0x40, overflow: 0x10 } as const;
/** Bits of a PCM packet's channel word. */
export const PCM_BITS = {
  unpacked: 1 << 18,
  packed: 1 << 19,
  throughput: 1 << 20,
  alignedTo32: 1 << 21,
  locked: 0xf << 24,
  startsMinorFrame: 1 << 28,
  startsMajorFrame: 1 << 29,
  frameHeaders: 1 << 30,
} as const;

const SYNC = 0xeb25;
const SECONDARY_HEADER_BYTES = 12;
const CHECKSUM_BYTES = [0, 1, 2, 4];
const WITH_32_BIT_CHECKSUM = 3;
const TICKS_IN_ALL = 2 ** 48;

export interface PacketHeader {
  channel: number;
  packetBytes: number;
  bodyBytes: number;
  sequence: number;
  flags: number;
  type: number;
  ticks: number;
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
export const checksumBytes = (flags: number): number => CHECKSUM_BYTES[flags & 3]!;
export const bodyStart = (flags: number): number =>
  HEADER_BYTES + (flags & FLAGS.secondaryHeader ? SECONDARY_HEADER_BYTES : 0);

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

export function readTicks(view: DataView, at: number): number {
  return view.getUint32(at, true) + view.getUint16(at + 4, true) * 2 ** 32;
}

export function writeTicks(view: DataView, at: number, ticks: number): void {
  view.setUint32(at, ticks % 2 ** 32, true);
  view.setUint16(at + 4, Math.floor(ticks / 2 ** 32), true);
}

/** The counter starts anywhere, and wraps. */
export function ticksBetween(from: number, to: number): number {
  const ticks = to - from;
  return ticks - Math.round(ticks / TICKS_IN_ALL) * TICKS_IN_ALL;
}

/** Adds units of `size` bytes, and drops the carries. */
function sumOf(view: DataView, from: number, to: number, size: number): number {
  let sum = 0;
  if (size === 4) for (let at = from; at < to; at += 4) sum = (sum + view.getInt32(at, true)) | 0;
  else if (size === 2) for (let at = from; at < to; at += 2) sum = (sum + view.getUint16(at, true)) & 0xffff;
  else for (let at = from; at < to; at++) sum = (sum + view.getUint8(at)) & 0xff;
  return sum >>> 0;
}

/** Whether the 24 bytes there have a header's sync and checksum. */
export function isHeader(view: DataView, at: number): boolean {
  return view.getUint16(at, true) === SYNC && sumOf(view, at, at + 22, 2) === view.getUint16(at + 22, true);
}

export function readHeader(view: DataView, at: number): PacketHeader {
  return {
    channel: view.getUint16(at + 2, true),
    packetBytes: view.getUint32(at + 4, true),
    bodyBytes: view.getUint32(at + 8, true),
    sequence: view.getUint8(at + 13),
    flags: view.getUint8(at + 14),
    type: view.getUint8(at + 15),
    ticks: readTicks(view, at + 16),
  };
}

/** True also of a packet that has no checksum. */
export function checksumHolds(view: DataView, at: number, { flags, packetBytes }: PacketHeader): boolean {
  const size = checksumBytes(flags);
  const end = at + packetBytes - size;
  return size === 0 || sumOf(view, at + bodyStart(flags), end, size) === sumOf(view, end, end + size, size);
}

/** The data of a packet that has the usual 32-bit checksum and no secondary header. */
export const MOST_DATA_BYTES = MOST_PACKET_BYTES - HEADER_BYTES - CHANNEL_WORD_BYTES - 4;

interface NewPacket extends Pick<PacketHeader, 'channel' | 'sequence' | 'type' | 'ticks'> {
  /** Stands for the edition that defines the data type. */
  version: number;
  channelWord: number;
}

export function writePacket(packet: NewPacket, data: Uint8Array): Uint8Array {
  const bodyBytes = CHANNEL_WORD_BYTES + data.length;
  const end = HEADER_BYTES + Math.ceil(bodyBytes / 4) * 4;
  const bytes = new Uint8Array(end + 4);
  const view = viewOf(bytes);
  view.setUint16(0, SYNC, true);
  view.setUint16(2, packet.channel, true);
  view.setUint32(4, bytes.length, true);
  view.setUint32(8, bodyBytes, true);
  bytes.set([packet.version, packet.sequence % 256, WITH_32_BIT_CHECKSUM, packet.type], 12);
  writeTicks(view, 16, packet.ticks);
  view.setUint16(22, sumOf(view, 0, 22, 2), true);
  view.setUint32(HEADER_BYTES, packet.channelWord, true);
  bytes.set(data, HEADER_BYTES + CHANNEL_WORD_BYTES);
  view.setUint32(end, sumOf(view, HEADER_BYTES, end, 4), true);
  return bytes;
}

/**
 * Turns a packet's little-endian units into bytes in the order sent, or back, in place. The first bit sent is a
 * unit's top bit. The span is whole units.
 */
export function swapUnits(view: DataView, from: number, to: number, unitBytes: number): void {
  let at = from;
  if (unitBytes === 4) for (; at < to; at += 4) view.setInt32(at, view.getInt32(at, true));
  for (; at + 4 <= to; at += 4) {
    const pair = view.getInt32(at, true);
    view.setInt32(at, ((pair & 0x00ff00ff) << 8) | ((pair >>> 8) & 0x00ff00ff), true);
  }
  if (at < to) view.setUint16(at, view.getUint16(at, true));
}
