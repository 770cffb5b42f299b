// Takes recordings apart and builds them, by the standard alone. It imports nothing from the project.

export interface TestPacket {
  channel: number;
  type: number;
  sequence: number;
  ticks: number;
  channelWord: number;
  data: Buffer;
  flags?: number;
}

export const [SETUP, PCM, TIME] = [0x01, 0x09, 0x11];
export const [UNPACKED, PACKED, THROUGHPUT, ALIGNED_32] = [0x40040000, 0x40080000, 0x100000, 0x200000];

function sum(bytes: Buffer, size: number) {
  let total = 0;
  for (let at = 0; at < bytes.length; at += size) total = (total + bytes.readUIntLE(at, size)) % 256 ** size;
  return total;
}

/** Makes the header at that place sound again, whatever it claims. */
export function seal(file: Buffer, at: number) {
  file.writeUInt16LE(sum(file.subarray(at, at + 22), 2), at + 22);
}

/** Throws at anything that is not by the standard. */
export function takeApart(recording: Uint8Array) {
  const file = Buffer.from(recording);
  const packets: (TestPacket & { offset: number; length: number })[] = [];
  for (let offset = 0; offset < file.length; offset += packets.at(-1)!.length) {
    const length = file.readUInt32LE(offset + 4);
    const packet = file.subarray(offset, offset + length);
    const sound =
      packet.readUInt16LE(0) === 0xeb25 &&
      length % 4 === 0 &&
      packet[14] === 3 &&
      sum(packet.subarray(0, 22), 2) === packet.readUInt16LE(22) &&
      sum(packet.subarray(24, -4), 4) === packet.readUInt32LE(length - 4);
    if (!sound) throw new Error(`The packet at ${offset} is not sound.`);
    packets.push({
      offset,
      length,
      channel: packet.readUInt16LE(2),
      sequence: packet[13]!,
      type: packet[15]!,
      ticks: packet.readUIntLE(16, 6),
      channelWord: packet.readUInt32LE(24),
      data: packet.subarray(28, 24 + packet.readUInt32LE(8)),
    });
  }
  return packets;
}

function build({ channel, type, sequence, ticks, channelWord, data, flags = 3 }: TestPacket) {
  const size = [0, 1, 2, 4][flags & 3]!;
  const body = flags & 0x80 ? 36 : 24;
  const packet = Buffer.alloc(Math.ceil((body + 4 + data.length + size) / 4) * 4);
  packet.writeUInt16LE(0xeb25, 0);
  packet.writeUInt16LE(channel, 2);
  packet.writeUInt32LE(packet.length, 4);
  packet.writeUInt32LE(4 + data.length, 8);
  packet.set([6, sequence % 256, flags, type], 12);
  packet.writeUIntLE(ticks % 2 ** 48, 16, 6);
  seal(packet, 0);
  packet.writeUInt32LE(channelWord, body);
  data.copy(packet, body + 4);
  if (size) packet.writeUIntLE(sum(packet.subarray(body, -size), size), packet.length - size, size);
  return packet;
}

export const assemble = (packets: TestPacket[]) => Buffer.concat(packets.map(build));

export function setupPacket(text: string, sequence = 0, channelWord = 12): TestPacket {
  return { channel: 0, type: SETUP, sequence, ticks: 0, channelWord, data: Buffer.from(text) };
}

/** 0s and 1s as little-endian units, padded with zeros. */
function asUnits(bits: string, unitBits: number) {
  const units = bits.match(new RegExp(`.{1,${unitBits}}`, 'g')) ?? [];
  const data = Buffer.alloc((units.length * unitBits) / 8);
  units.forEach((unit, at) =>
    data.writeUIntLE(parseInt(unit.padEnd(unitBits, '0'), 2), (at * unitBits) / 8, unitBits / 8),
  );
  return data;
}

interface Recorder {
  channelWord: number;
  bitRate: number;
  /** A frame's words are parted by blanks. */
  frames: string[];
  channel?: number;
  firstTicks?: number;
}

/** PCM packets of five frames or so, as a recorder would write them. */
export function record({
  channelWord,
  bitRate,
  frames,
  channel = 2,
  firstTicks = 0,
}: Recorder): TestPacket[] {
  const unitBits = channelWord & ALIGNED_32 ? 32 : 16;
  const plain = frames.map((frame) => frame.replaceAll(' ', ''));
  const frameBits = plain[0]!.length;
  const ticksAt = (bit: number) => (firstTicks + Math.floor((bit * 1e7) / bitRate)) % 2 ** 48;
  const packet = (sequence: number, bit: number, data: Buffer) => ({
    channel,
    type: PCM,
    sequence,
    ticks: ticksAt(bit),
    channelWord,
    data,
  });
  if (channelWord & THROUGHPUT) {
    const each = Math.ceil((5.3 * frameBits) / unitBits) * unitBits;
    const pieces = plain.join('').match(new RegExp(`.{1,${each}}`, 'g'))!;
    return pieces.map((bits, index) => packet(index, index * each, asUnits(bits, unitBits)));
  }
  const halves = (word: string) =>
    word.length > 16 ? [word.slice(0, word.length >> 1), word.slice(word.length >> 1)] : word;
  const stamped = frames.map((frame, index) => {
    const header = Buffer.alloc(8 + unitBits / 8);
    header.writeUIntLE(ticksAt(index * frameBits), 0, 6);
    header.writeUInt16LE(0xf000, 8);
    const slots = frame
      .split(' ')
      .flatMap(halves)
      .map((word) => word.padStart(16, '0'));
    return Buffer.concat([header, asUnits(channelWord & 0x40000 ? slots.join('') : plain[index]!, unitBits)]);
  });
  return Array.from({ length: Math.ceil(frames.length / 5) }, (_, index) =>
    packet(index, 5 * index * frameBits, Buffer.concat(stamped.slice(5 * index, 5 * index + 5))),
  );
}
