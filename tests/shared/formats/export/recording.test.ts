import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportMap, exportRecording } from '../../../../shared/formats/export/export-map.ts';
import { OVERHEAD_ROLES } from '../../../../shared/model/map.ts';
import { PCM, SETUP, takeApart, TIME } from '../chapter10/packets.ts';
import { read } from '../tmats/fixture.ts';
import { attributesOf, bitsOf } from './decommutator.ts';
import { randomMap } from './random-map.ts';
import { placement, smallMap } from './small-map.ts';

const MAP = smallMap([placement('A', 3)]);
const packetsOf = async (map, context) => takeApart((await exportMap(map, 'ch10', context)).bytes);
const pcmOf = (packets) => packets.filter(({ type }) => type === PCM);
const sent = (data: Buffer) => Buffer.from(data).swap16();

it('holds the pcm export bit for bit, in both modes', async () => {
  await fc.assert(
    fc.asyncProperty(randomMap(), fc.integer({ min: 1, max: 5 }), async (map, majorFrames) => {
      const frameBits = map.wordBits * map.minorFrameWords;
      const total = frameBits * map.minorFrames * majorFrames;
      const wanted = bitsOf((await exportMap(map, 'pcm', { majorFrames })).bytes).slice(0, total);
      const stream = pcmOf(await packetsOf(map, { majorFrames })).map(({ data }) => bitsOf(sent(data)));
      expect(stream.join('')).toBe(wanted.padEnd(Math.ceil(total / 16) * 16, '0'));

      const stride = 10 + 2 * Math.ceil(frameBits / 16);
      const data = Buffer.concat(
        pcmOf(await packetsOf(map, { majorFrames, packed: true })).map(({ data }) => data),
      );
      const frames = Array.from({ length: data.length / stride }, (_, frame) =>
        data.subarray(frame * stride, (frame + 1) * stride),
      );
      expect(frames.map((frame) => bitsOf(sent(frame.subarray(10))).slice(0, frameBits)).join('')).toBe(
        wanted,
      );
      expect(frames.map((frame) => [frame.readUIntLE(0, 6), frame.readUInt32LE(6)])).toEqual(
        frames.map((_, frame) => [Math.floor((frame * frameBits * 1e7) / map.bitRate), 0xf0000000]),
      );
    }),
    { numRuns: 20 },
  );
});

it('goes on counting and randomizing from one piece of a long stream to the next', async () => {
  const overheadWords = OVERHEAD_ROLES.map((role, index) => {
    const { name, ...place } = placement('', 4 + index, { frameInterval: 4 });
    return { role, ...place };
  });
  const map = { ...MAP, overheadWords };
  const majorFrames = 7000;
  const plain = Buffer.from((await exportMap(map, 'pcm', { majorFrames })).bytes);
  const lastWord = (word: number) => plain.readUInt16BE((majorFrames - 1) * 80 + 2 * word);
  expect([5, 7].map(lastWord)).toEqual([4 * (majorFrames - 1), majorFrames - 1]);
  expect(lastWord(3)).toBe((plain.readUInt16BE(6) + 4 * (majorFrames - 1)) % 2 ** 16);

  const packets = pcmOf(await packetsOf({ ...map, randomized: true }, { majorFrames }));
  const stream = sent(Buffer.concat(packets.map(({ data }) => data)));
  const undone = stream.map((byte, at) => {
    const before = ((stream[at - 2] ?? 0) << 8) | (stream[at - 1] ?? 0);
    return byte ^ (before >> 6) ^ (before >> 7);
  });
  expect(plain.equals(undone)).toBe(true);
});

it.each([
  [16_000, 3.5, false],
  [16_000, 3.5, true],
  [1700, 29.5, true],
  [50_000_000, 0.11, false],
  [50_000_000, 0.11, true],
])(
  'keeps the rules on order, size and timing at %i bit/s for %d s, packed: %s',
  async (bitRate, seconds, packed) => {
    const packets = await packetsOf({ ...MAP, bitRate }, { seconds, packed });
    expect(packets.slice(0, 2).map(({ type }) => type)).toEqual([SETUP, TIME]);
    expect(packets.map(({ ticks }) => ticks)).toEqual(
      packets.map(({ ticks }) => ticks).sort((a, b) => a - b),
    );
    const times = packets.filter(({ type }) => type === TIME);
    expect(times.map(({ ticks, channelWord, data }) => [ticks, channelWord, data.toString('hex')])).toEqual(
      Array.from({ length: Math.ceil(seconds) }, (_, second) => [
        second * 1e7,
        0x230,
        `00${String(second).padStart(2, '0')}000001010120`,
      ]),
    );
    let bits = 0;
    pcmOf(packets).forEach(({ data, length, ticks, sequence, channelWord }, index) => {
      const held = packed ? (data.length / 30) * 160 : 8 * data.length;
      expect([ticks, sequence]).toEqual([Math.floor((bits * 1e7) / bitRate), index % 256]);
      expect(channelWord).toBe(packed ? (bits % 640 ? 0x5f080000 : 0x7f080000) : 0x100000);
      expect(held / bitRate).toBeLessThanOrEqual(0.1);
      expect(length).toBeLessThanOrEqual(524_288);
      bits += held;
    });
    expect(bits).toBe(Math.ceil((seconds * bitRate) / 640) * 640);
  },
);

it('has a setup record that leads from the channel to the link, and reads back', async () => {
  const { bytes } = await exportMap(MAP, 'ch10', { mapName: 'MAIN', packed: true });
  const attributes = Object.fromEntries(attributesOf(takeApart(bytes)[0]!.data.toString()));
  expect(attributes).toMatchObject({
    'G\\DST-1': 'STO',
    'R-1\\ID': attributes['G\\DSI-1'],
    'R-1\\TK1-2': '2',
    'R-1\\CHE-2': 'T',
    'R-1\\CDLN-2': 'MAIN',
    'R-1\\PDP-2': 'PFS',
    'P-1\\DLN': 'MAIN',
  });
  expect(Object.keys(attributes).filter((code) => /^[TM]-/.test(code))).toEqual([]);
  expect(read(bytes).map).toMatchObject({ placements: MAP.placements });
});

it('starts a recording of 200 GB at once, and refuses a wrong length before it starts', async () => {
  const fast = { ...MAP, bitRate: 50_000_000 };
  const [setup, time, first] = exportRecording(fast, { seconds: 32_000 }).chunks;
  expect(takeApart(Buffer.concat([setup!, time!, first!]))).toHaveLength(3);
  expect(() => exportRecording(fast, { seconds: 50_000 })).toThrow('may have 262,144 MB');
  expect(() => exportRecording(MAP, { seconds: 1e6 })).toThrow('may last 7 days');
  await expect(exportMap(fast, 'ch10', { seconds: 100 })).rejects.toThrow('may have 64 MB');
});

it('says so where one frame is longer than a packet may last', () => {
  expect(exportRecording({ ...MAP, bitRate: 800 }, { packed: true }).alterations).toContainEqual(
    expect.stringContaining('one minor frame takes longer'),
  );
});
