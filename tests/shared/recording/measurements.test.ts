import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportMap, exportRecording } from '../../../shared/formats/export/export-map.ts';
import { OVERHEAD_ROLES } from '../../../shared/model/map.ts';
import { meaningOf } from '../../../shared/model/meaning/meaning.ts';
import { NUMBER_FORMATS } from '../../../shared/model/meaning/number-format.ts';
import { engineeringValues } from '../../../shared/model/meaning/values.ts';
import { checkRecording } from '../../../shared/recording/check-recording.ts';
import { assemble, PACKED, record, setupPacket, takeApart } from '../formats/chapter10/packets.ts';
import { decommutate } from '../formats/export/decommutator.ts';
import { randomMap } from '../formats/export/random-map.ts';
import { exportText, placement, smallMap } from '../formats/export/small-map.ts';
import { group, measurement, tmats } from '../formats/tmats/fixture.ts';

const SYNC = '11111110011010110010100001000000';
const word = (value: number | bigint, bits = 16) => value.toString(2).padStart(bits, '0');
const near = (value: number) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= Math.abs(value) * 1e-11);
/** Each row is the bits that follow the counter. */
const recordingOf = (rows: string[], setup?: string) =>
  assemble([
    ...(setup ? [setupPacket(setup)] : []),
    ...record({
      channelWord: PACKED,
      bitRate: 16_000,
      frames: rows.map((row, frame) => SYNC + word(frame % 4) + row.padEnd(112, '0')),
    }),
  ]);
const mapOf = (cells: object, bits = 16, bitOffset = 0) =>
  smallMap([placement('A', 3, { bits, bitOffset })], {
    parameters: [{ name: 'A', rate: '100', bits, ...cells }],
  });

it('agrees with a plain decommutator on every sample of random maps, however the file is cut into chunks', async () => {
  await fc.assert(
    fc.asyncProperty(
      randomMap(),
      fc.boolean(),
      fc.integer({ min: 1, max: 3000 }),
      async (map, packed, size) => {
        const context = { majorFrames: 3, packed };
        const { bytes } = await exportMap(map, 'ch10', context);
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        const [own, mapped] = [await checkRecording(chunks), await checkRecording(bytes, { map })];
        expect(mapped.channels).toMatchObject([{ channel: 2, minorFrames: 3 * map.minorFrames, faults: [] }]);
        expect(own.channels).toEqual(mapped.channels);

        const { measurements } = decommutate(
          (await exportText(map, 'tmats')).text,
          (await exportMap(map, 'pcm', context)).bytes,
        );
        for (const { name, samples, lowest, highest } of own.channels[0]!.measurements) {
          const values = (measurements.get(name) ?? measurements.get(`${name}_P1`))!.map(({ bits }) =>
            Number(BigInt(`0b${bits}`)),
          );
          expect(samples).toBe(values.length);
          if (measurements.has(name) && measurements.get(name)![0]!.bits.length <= 64)
            expect([lowest, highest]).toEqual([near(Math.min(...values)), near(Math.max(...values))]);
        }
      },
    ),
    { numRuns: 25 },
  );
});

it('gives the extremes of every number format and conversion as the model converts them', async () => {
  const conversions = [
    {},
    { scale: '-0.25', offset: '40' },
    { polynomial: '3 - 2*x + 0.001*x^2' },
    { table: '-9000=5; 1=-70; 40000=900' },
  ];
  const kinds = fc.record({
    type: fc.constantFrom(...NUMBER_FORMATS),
    size: fc.constantFrom(2, 7, 12, 16, 24, 32, 33, 48, 64),
    conversion: fc.constantFrom(...conversions),
    patterns: fc.array(fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }), { minLength: 4, maxLength: 12 }),
  });
  await fc.assert(
    fc.asyncProperty(kinds, async ({ type, size, conversion, patterns }) => {
      const bits = type === 'float' ? (size > 32 ? 64 : 32) : size;
      const bitOffset = bits < 12 ? 3 : 0;
      const samples = patterns.map((pattern) => BigInt.asUintN(bits, pattern));
      const values = samples
        .map(engineeringValues(meaningOf({ type, bits, ...conversion }), bits))
        .filter(Number.isFinite) as number[];
      const file = recordingOf(samples.map((sample) => '1'.repeat(bitOffset) + word(sample, bits) + '1'));
      const [found] = (await checkRecording(file, { map: mapOf({ type, ...conversion }, bits, bitOffset) }))
        .channels[0]!.measurements;
      expect([found!.lowest, found!.highest]).toEqual(
        values.length > 0 ? [near(Math.min(...values)), near(Math.max(...values))] : [undefined, undefined],
      );
      expect(/no value/.test(found!.remarks.join())).toBe(values.length < samples.length);
    }),
    { numRuns: 300 },
  );
});

it.each([
  [{ scale: '0.1', min: '0.3', max: '0.7' }, [3, 7, 5], { lowest: 0.3, highest: 0.7, remarks: [] }],
  [
    { scale: '0.1', min: '0.3', max: '0.7' },
    [2, 8],
    { remarks: ['Leaves its range: goes below 0.3.', 'Leaves its range: goes above 0.7.'] },
  ],
  [{}, [9, 9, 9], { lowest: 9, highest: 9, remarks: ['Never changes.'] }],
  [{ states: '0=UP; 1=DOWN' }, [1, 1], { states: ['DOWN'], remarks: ['Never changes.'] }],
  [
    { states: '0=UP; 1=DOWN' },
    [0, 5, 1],
    { states: ['UP', 'DOWN'], remarks: ['Has samples that stand for no value, such as 0x5.'] },
  ],
])('makes remarks that are no faults: %j of %j', async (cells, values, expected) => {
  const report = await checkRecording(recordingOf(values.map((value) => word(value))), { map: mapOf(cells) });
  expect(report).toMatchObject({ passed: true, channels: [{ measurements: [expected] }] });
});

it('reads what a setup record can place and a map cannot, and gives no value that it would misread', async () => {
  const setup =
    tmats(
      measurement(1, 'SPLIT', [{ WP: 4 }, { WP: 2, WFM: '1100000000000011' }]) +
        measurement(2, 'BACKWARDS', { WP: 3 }) +
        'D-1\\MN3-1-2:L;' +
        measurement(3, 'ODD', { WP: 4, FP: 2, FI: 4 }),
    ) + group('C-1', { DCN: 'ODD', MN3: 'psi', DCT: 'NPC' });
  const rows = [1, 2, 3, 4].map((value) => word(0x8001) + word(1) + word(value));
  expect((await checkRecording(recordingOf(rows, setup))).channels[0]!.measurements).toEqual([
    { name: 'SPLIT', samples: 4, lowest: 0x19, highest: 0x49, remarks: [] },
    { name: 'BACKWARDS', samples: 4, remarks: [expect.stringContaining('least significant bit first')] },
    {
      name: 'ODD',
      samples: 1,
      lowest: 2,
      highest: 2,
      remarks: [expect.stringContaining('Its values are raw')],
    },
  ]);
});

it('ranks floats of both signs, and takes no infinity or NaN for an extreme', async () => {
  const rows = [0xbfc00000, 0x7f800000, 0x3e800000, 0xc0200000, 0xffc00000].map((bits) => word(bits, 32));
  const { channels } = await checkRecording(recordingOf(rows), { map: mapOf({ type: 'float' }, 32) });
  expect(channels[0]!.measurements).toMatchObject([
    { lowest: -2.5, highest: 0.25, remarks: [expect.stringContaining('no value, such as 0x7F800000')] },
  ]);
});

describe('against a map', () => {
  const lines = [
    { name: 'LEFT WING', rate: '100', bits: 16, scale: '0.5', min: '0' },
    { name: 'GEAR', rate: '25', bits: 2, states: '0=über; 1=DOWN' },
  ];
  const overheadWords = OVERHEAD_ROLES.map((role, index) => {
    const { name, ...place } = placement('', 6 + index);
    return { role, ...place };
  });
  const [wing, gear] = [placement('LEFT WING', 3), placement('GEAR', 4, { bits: 2, frameInterval: 4 })];
  const flown = smallMap([wing, gear], { parameters: lines, overheadWords, timeFormat: 'bcd' });
  const against = async (changes: object) =>
    (await checkRecording(exportRecording(flown).chunks, { map: { ...flown, ...changes } })).channels[0]!;
  const withWing = (cells: object) => ({ parameters: [{ ...lines[0], ...cells }, lines[1]] });

  it.each([
    [{}, []],
    [withWing({ scale: '1/2', min: '-5' }), []],
    [
      { placements: [{ ...wing, word: 5 }, gear] },
      ['"LEFT WING" is at word 2 of frame 1 in the setup record, but is at word 4 of frame 1 in the map.'],
    ],
    [
      { placements: [wing, { ...gear, frame: 2, bitOffset: 4 }] },
      ['"GEAR" is at word 3 of frame 1 in the setup record, but is at word 3, bit 5 of frame 3 in the map.'],
    ],
    [
      { placements: [wing, { ...gear, frameInterval: 2 }] },
      ['"GEAR" has 1 sample a major frame in the setup record, but has 2 samples a major frame in the map.'],
    ],
    [
      { placements: [{ ...wing, bits: 12 }, gear] },
      ['"LEFT WING" has 16 bits in the setup record, but has 12 bits in the map.'],
    ],
    [
      withWing({ scale: '0.25' }),
      ['"LEFT WING" has another conversion: scale 0.5 in the setup record, but scale 0.25 in the map.'],
    ],
    [
      withWing({ type: 'signed' }),
      [
        '"LEFT WING" has another number format: unsigned in the setup record, but two\'s complement in the map.',
      ],
    ],
    [
      { placements: [wing, { ...gear, name: 'FLAP' }] },
      [
        '"FLAP" is in the map, but the setup record does not place it.',
        '"GEAR" is in the setup record, but not in the map.',
      ],
    ],
    [
      { timeFormat: 'binary' },
      [expect.stringMatching(/^"TIME_HIGH" has another number format/), expect.stringMatching(/^"TIME_LOW"/)],
    ],
    [{ bitRate: 16_001 }, ['The bit rate is 16,000 bit/s in the setup record, but 16,001 bit/s in the map.']],
  ])('names each difference: %j', async (changes, faults) => {
    expect((await against(changes)).faults).toEqual(faults);
  });

  it('knows its measurements by their TMATS names, where a recorder has dropped our own attributes', async () => {
    const long = placement('LONG', 3, { bits: 144, wordInterval: 12 });
    for (const map of [flown, smallMap([long], { minorFrameWords: 12 })]) {
      const [setup, ...rest] = takeApart((await exportMap(map, 'ch10')).bytes);
      const file = assemble([setupPacket(setup!.data.toString().replace(/^V-1.*/gm, '')), ...rest]);
      expect((await checkRecording(file, { map })).channels[0]!.faults).toEqual([]);
    }
  });
});

describe('a plot', () => {
  const plotOf = async (values: number[], span = {}) => {
    const options = { map: mapOf({ scale: '2' }), plot: { name: 'A', ...span } };
    return (await checkRecording(recordingOf(values.map((value) => word(value))), options)).channels[0]!
      .plot!;
  };

  it('has each sample of a short span at its own time', async () => {
    expect(await plotOf([5, 6, 6, 8, 9], { from: 0.01, to: 0.035 })).toEqual([
      [0.013, 12, 12],
      [0.023, 12, 12],
      [0.033, 16, 16],
    ]);
  });

  it('has a bounded number of points, and loses no peak', async () => {
    const points = await plotOf(Array(6000).fill(10).with(4321, 900));
    expect(points.length).toBeGreaterThan(1000);
    expect(points.length).toBeLessThanOrEqual(2048);
    expect(points.filter(([, , highest]) => highest > 20)).toEqual([[expect.closeTo(43.2, 1), 20, 1800]]);
  });
});

it('passes on what the reader of the setup record had to skip or assume', async () => {
  const map = mapOf({});
  const { text } = await exportText(map, 'tmats');
  const setup = `${text}D-1\\WP-1-1-1-1:5;\r\n`;
  for (const options of [{}, { map }]) {
    const { warnings } = await checkRecording(recordingOf([word(1), word(2)], setup), options);
    expect(warnings.join()).toMatch(/Setup record: Where an attribute is given twice.*WP-1-1-1-1 on line/);
  }
});
