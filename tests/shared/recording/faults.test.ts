import { describe, expect, it } from 'vitest';
import { exportRecording } from '../../../shared/formats/export/export-map.ts';
import { checkRecording } from '../../../shared/recording/check-recording.ts';
import {
  ALIGNED_32,
  assemble,
  PACKED,
  PCM,
  record,
  setupPacket,
  takeApart,
  THROUGHPUT,
  UNPACKED,
} from '../formats/chapter10/packets.ts';
import { placement, smallMap } from '../formats/export/small-map.ts';
import { format, group, measurement, tmats } from '../formats/tmats/fixture.ts';

const SYNC = '11111110011010110010100001000000';
const word = (value: number, bits = 16) => value.toString(2).padStart(bits, '0');
/** As `format` declares them: the counter, then seven words that differ in every frame. */
const framesOf = ({ count = 60, depth = 4, words = 7, sync = SYNC, first = 0 } = {}) =>
  Array.from({ length: count }, (_, frame) =>
    [
      sync,
      word(first + (frame % depth)),
      ...Array.from({ length: words }, (_, at) => word((frame * 40_503 + at * 977) % 65_536)),
    ].join(' '),
  );
const channelOf = (id: number, link: string) =>
  group('R-1', { TK1: id, CHE: 'T', CDT: 'PCMIN', CDLN: link }, `-${id}`);
const setupOf = (changes = {}) =>
  setupPacket(tmats(measurement(1, 'A', { WP: 2 }), changes) + channelOf(2, 'MAIN'));
const packetsOf = (channelWord: number, frames = framesOf(), rest = {}) =>
  record({ channelWord, bitRate: 16_000, frames, ...rest });
const checked = async (packets, changes = {}) =>
  (await checkRecording(assemble([setupOf(changes), ...packets]))).channels[0]!;
const one = (pattern: RegExp) => [expect.stringMatching(pattern)];

describe.each([
  ['throughput', THROUGHPUT],
  ['throughput', THROUGHPUT | ALIGNED_32],
  ['packed', PACKED],
  ['packed', PACKED | ALIGNED_32],
  ['unpacked', UNPACKED],
  ['unpacked', UNPACKED | ALIGNED_32],
])('%s PCM, channel word %i', (mode, channelWord) => {
  it('passes when it is as declared, though the time counter wraps', async () => {
    const packets = packetsOf(channelWord, framesOf(), { firstTicks: 2 ** 48 - 2e6 });
    expect(await checked(packets)).toMatchObject({
      mode,
      minorFrames: 60,
      bitRate: 16_000,
      from: 0,
      to: 0.59,
      faults: [],
      warnings: [],
    });
  });

  it('is read with 12-bit words and a sync that is no whole number of them', async () => {
    const sync = SYNC.slice(0, 25);
    const frames = Array.from({ length: 40 }, (_, frame) =>
      [sync, word(frame % 4, 12), word(4000 - frame, 12), word(7, 12)].join(' '),
    );
    const changes = { F1: 12, MF1: 4, MF2: 61, MF4: 25, MF5: sync, 'IDC3-1': 11 };
    expect(await checked(packetsOf(channelWord, frames), changes)).toMatchObject({
      minorFrames: 40,
      faults: [],
      measurements: [{ name: 'A', samples: 40, lowest: 3961, highest: 4000 }],
    });
  });

  it.each([
    [
      'a longer frame',
      { words: 17 },
      /^The minor frame length is 320 bits.*says 160\..* at 0\.000 s in the packet at byte \d+/,
    ],
    ['a deeper major frame', { depth: 8 }, /^The depth is 8 minor frames, but the setup record says 4/],
    ['a shallower major frame', { depth: 2 }, /^The depth is 2 minor frames, but the setup record says 4/],
    [
      'another sync',
      { sync: word(0x1acffc1d, 32) },
      /^The sync pattern seems to be 1ACFFC1D, but the setup record says FE6B2840/,
    ],
  ])('has one fault for %s', async (_, shape, fault) => {
    expect((await checked(packetsOf(channelWord, framesOf(shape)))).faults).toEqual(one(fault));
  });

  it('has a fault for a frame of half the length, though a sync is wherever one is due', async () => {
    const { faults } = await checked(packetsOf(channelWord, framesOf({ words: 2, depth: 1 })), {
      'MF\\N': 1,
      'ISF\\N': 0,
    });
    expect(faults).toEqual(one(/^The minor frame length is (80|96) bits/));
  });

  it.each([16_160, 32_000])('has one fault for a bit rate of %i', async (bitRate) => {
    const { faults } = await checked(packetsOf(channelWord, framesOf({ count: 200 }), { bitRate }));
    expect(faults).toEqual(
      one(
        new RegExp(
          `^The bit rate is ${bitRate.toLocaleString('en-US')} bit/s, but the setup record says 16,000`,
        ),
      ),
    );
  });

  it.each([0, 20, 59])('loses only the frame whose sync is wrong, number %i', async (frame) => {
    const frames = framesOf();
    const found = await checked(packetsOf(channelWord, frames.with(frame, `0${frames[frame]!.slice(1)}`)));
    expect(found).toMatchObject({
      minorFrames: 59,
      faults: one(new RegExp(`[sS]ync .*at ${(frame / 100).toFixed(3)} s`)),
    });
  });

  it('places a break in the counter', async () => {
    const { faults } = await checked(packetsOf(channelWord, framesOf().toSpliced(21, 1)));
    expect(faults).toEqual(
      one(/^The frame counter breaks at 0\.210 s in the packet at byte [\d,]+: it reads 2, where 1 is due/),
    );
  });

  it('counts lost packets, and joins no bits across them', async () => {
    const { faults, minorFrames } = await checked(packetsOf(channelWord).toSpliced(3, 2));
    expect(faults).toEqual(one(/^2 packets are lost: sequence number 5 follows 2 at 0\.2\d\d s/));
    expect(minorFrames).toBe(mode === 'throughput' ? (channelWord & ALIGNED_32 ? 49 : 48) : 50);
  });

  it('finds by its time stamps a gap of whole major frames', async () => {
    const late = packetsOf(channelWord, framesOf(), { firstTicks: 4e5 });
    const { faults } = await checked([...packetsOf(channelWord).slice(0, 6), ...late.slice(6)]);
    expect(faults).toEqual(one(/^The time stamps skip 0\.04 s at 0\.3\d\d s/));
  });

  it('gives what there is of a file that is cut short', async () => {
    const file = assemble([setupOf(), ...packetsOf(channelWord)]);
    const { channels } = await checkRecording(file.subarray(0, -10));
    expect(channels[0]).toMatchObject({
      minorFrames: 59,
      faults: one(/^The file is cut short at 0\.5\d\d s/),
    });
  });
});

describe('a stream', () => {
  const stream = (change: (bits: string) => string) =>
    packetsOf(THROUGHPUT, change(framesOf().join('').replaceAll(' ', '')).match(/.{1,160}/g)!);

  it.each([
    ['may start and end inside a frame', (bits) => bits.slice(37, -50), 58, []],
    [
      'slips by lost bits',
      (bits) => bits.slice(0, 3300) + bits.slice(3303),
      60,
      one(/at 0\.210 s .*3 bits early/),
    ],
    [
      'slips by extra bits',
      (bits) => `${bits.slice(0, 3300)}00000${bits.slice(3300)}`,
      60,
      one(/at 0\.210 s .*found again 5 bits later/),
    ],
    [
      'ends in silence',
      (bits) => bits + '0'.repeat(800),
      60,
      one(/at 0\.600 s .*not found in the 800 bits that follow/),
    ],
    ['is inverted', (bits) => bits.replace(/./g, (bit) => String(1 - bit)), 0, one(/^The bits are inverted/)],
    ['is silent', (bits) => '0'.repeat(bits.length), 0, one(/^No minor frame was found: the 9,600 bits/)],
  ])('%s', async (_, change, minorFrames, faults) => {
    expect(await checked(stream(change))).toMatchObject({ minorFrames, faults });
  });

  it('is not misled by the sync pattern in its data', async () => {
    const frames = framesOf().map((frame, at) => (at % 3 ? frame : frame.slice(0, -33) + SYNC));
    const late = frames
      .join('')
      .replaceAll(' ', '')
      .slice(64)
      .match(/.{1,160}/g)!;
    expect(await checked(packetsOf(THROUGHPUT, late))).toMatchObject({ minorFrames: 59, faults: [] });
  });

  it('is named if it is a test pattern', async () => {
    const bits = Array(15).fill(1);
    while (bits.length < 9600) bits.push(bits.at(-14) ^ bits.at(-15));
    expect((await checked(stream(() => bits.join('')))).faults).toEqual(one(/PN15 test pattern/));
  });

  it('is read whether or not the recorder undid the randomizer, and a missing declaration is named', async () => {
    const map = smallMap([placement('A', 3)]);
    const [, ...randomized] = takeApart(
      Buffer.concat([...exportRecording({ ...map, randomized: true }).chunks]),
    );
    expect(await checked(randomized, { D7: 'Y' })).toMatchObject({ minorFrames: 100, faults: [] });
    expect(await checked(packetsOf(THROUGHPUT), { D7: 'Y' })).toMatchObject({ minorFrames: 60, faults: [] });
    expect((await checked(randomized)).faults).toEqual(
      one(/^The bits are randomized.* at 0\.000 s \(2001-01-01 00:00:00\.000\)/),
    );
  });
});

describe('a file', () => {
  const two = [
    setupPacket(
      `${tmats('')}${format({ DLN: 'AUX', D2: 8000 }, 'P-2')}${channelOf(2, 'MAIN')}${channelOf(3, 'AUX')}${channelOf(4, 'AUX')}`,
    ),
    ...packetsOf(PACKED),
    ...packetsOf(PACKED, framesOf(), { channel: 3, bitRate: 8000 }),
  ];

  it.each([0, 1, 2, 0x83])('may have packets with the flags %i', async (flags) => {
    const file = assemble([setupOf(), ...packetsOf(PACKED).map((packet) => ({ ...packet, flags }))]);
    expect((await checkRecording(file)).passed).toBe(true);
    file[file.length - 8]! ^= 1;
    expect((await checkRecording(file)).passed).toBe(flags === 0);
  });

  it('has a bad checksum as a fault in a checked channel, and as a warning elsewhere', async () => {
    const file = assemble(two);
    file[file.length - 8]! ^= 1;
    const all = await checkRecording(file);
    expect(all.channels.map(({ faults }) => faults)).toEqual([
      [],
      one(/^There is a bad checksum at 1\.100 s/),
    ]);
    expect(all.warnings).toContain('The setup record enables PCM channels that have no data: 4.');
    const chosen = await checkRecording(file, { channel: 2 });
    expect(chosen).toMatchObject({ passed: true, channels: [{ channel: 2 }] });
    expect(chosen.warnings).toContainEqual(expect.stringMatching(/^Channel 3: There is a bad checksum/));
  });

  it('is checked against a map in the channels that are declared with its frame, or else in all', async () => {
    const map = smallMap([placement('A', 3)], { bitRate: 8000 });
    const report = await checkRecording(assemble(two), { map });
    expect(report).toMatchObject({
      passed: true,
      channels: [{ channel: 3, measurements: [{ name: 'A', samples: 60 }] }],
    });
    expect(report.warnings).toContainEqual(expect.stringMatching(/were not checked.*: 2\.$/));
    const other = await checkRecording(assemble(two), { map: { ...map, bitRate: 4000 } });
    expect(other.channels.map(({ faults }) => faults.length)).toEqual([2, 2]);
  });

  it.each([1, 6, 12])('does not pass if the header of packet %i is damaged', async (index) => {
    const file = assemble([setupOf(), ...packetsOf(PACKED)]);
    file[takeApart(file)[index]!.offset + 5]! ^= 0x10;
    const { channels, warnings } = await checkRecording(file);
    expect(channels[0]).toMatchObject({ minorFrames: 55, faults: one(/cannot be read|1 packet is lost/) });
    expect(warnings).toContainEqual(expect.stringMatching(/184 bytes from byte [\d,]+ cannot be read/));
  });

  it('loses no more than a packet whose end is missing', async () => {
    const file = assemble([setupOf(), ...packetsOf(PACKED)]);
    const { offset } = takeApart(file)[4]!;
    const { channels } = await checkRecording(
      Buffer.concat([file.subarray(0, offset - 51), file.subarray(offset)]),
    );
    expect(channels[0]).toMatchObject({ minorFrames: 58, faults: one(/the next packet starts inside it/) });
  });

  it('follows a later setup record', async () => {
    const later = packetsOf(PACKED, framesOf({ words: 8 })).map((packet) => ({
      ...packet,
      sequence: packet.sequence + 12,
    }));
    const packets = [...packetsOf(PACKED), setupOf({ MF1: 10, MF2: 176 }), ...later];
    expect(await checked(packets)).toMatchObject({
      minorFrames: 120,
      faults: [],
      measurements: [{ samples: 120 }],
    });
  });

  it('with no setup record can be checked only against a map', async () => {
    const file = assemble(packetsOf(THROUGHPUT));
    expect((await checkRecording(file)).channels[0]!.faults[0]).toMatch(/no setup record.*cannot be checked/);
    const { channels } = await checkRecording(file, { map: smallMap([]) });
    expect(channels[0]).toMatchObject({
      minorFrames: 60,
      faults: [],
      warnings: one(/Only the frames were compared/),
    });
  });

  it('does not pass with no data', async () => {
    expect((await checked([])).faults).toEqual(one(/no PCM data on this channel/));
    expect((await checked([{ ...setupPacket(''), channel: 2, type: PCM, channelWord: 0 }])).faults).toEqual(
      one(/no one PCM mode/),
    );
  });

  it.each([
    [Buffer.alloc(0), {}, 'The file is empty.'],
    [Buffer.from(tmats('')), {}, 'This is not a Chapter 10 recording: it seems to be a TMATS file.'],
    [assemble([setupPacket('G\\106:17;')]), {}, 'The recording has no PCM channel.'],
    [assemble(two), { channel: 9 }, 'The recording has no PCM on channel 9. Its PCM channels are 2, 3.'],
    [assemble(two), { plot: { name: 'B' } }, 'has a measurement "B"'],
    [
      assemble(two),
      { map: smallMap([placement('A', 3), placement('B', 3)]) },
      /The map is wrong, so it cannot be checked against/,
    ],
  ])('is refused where there is nothing to report: %#', async (file, options, message) => {
    await expect(checkRecording(file, options)).rejects.toThrow(message);
  });
});
