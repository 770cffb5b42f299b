import { describe, expect, it } from 'vitest';
import { bitUsage } from '../../../../shared/analysis/bit-usage.ts';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { EXPORT_FORMATS } from '../../../../shared/formats/export/formats.ts';
import { readMapFile } from '../../../../shared/formats/map-file/map-file.ts';
import { OVERHEAD_ROLES, type DataCycleMap } from '../../../../shared/model/map.ts';
import { read } from '../tmats/fixture.ts';
import { decodeByXtce } from '../xtce/decoder.ts';
import { decommutate } from './decommutator.ts';
import { allText, exportText, placement, smallMap } from './small-map.ts';

const A = { placements: [placement('A', 3)], parameters: [{ name: 'A', rate: '0.01', bits: 16 }] };
const overheadWords = OVERHEAD_ROLES.map((role, index) => {
  const { name, ...place } = placement('', 4 + index, { frame: 1, frameInterval: 2 });
  return { role, ...place };
});
const mapWith = (rest: Partial<DataCycleMap>) => smallMap([], { ...A, ...rest });
const standardOnly = (text: string) => text.replace(/^V-.*\r\n/gm, '');

async function received(map: DataCycleMap, majorFrames: number) {
  const { bytes } = await exportMap(map, 'pcm', { majorFrames });
  return decommutate((await exportText(map, 'tmats')).text, bytes).measurements;
}

describe('time words and the major frame counter', () => {
  const digits = (bits: string, widths: number[]) =>
    new RegExp(widths.map((width) => `(.{${width}})`).join(''))
      .exec(bits)!
      .slice(1)
      .map((digit) => parseInt(digit, 2));
  const weighed = (values: number[], weights: number[]) =>
    values.reduce((sum, value, n) => sum + value * weights[n]!, 0);
  const SECONDS = {
    binary: (high: string, low: string) => parseInt(high + low, 2) / 100,
    bcd: (high: string, low: string) =>
      weighed(
        digits(high + low, [3, 2, 4, 3, 4, 1, 3, 4, 4, 4]),
        [86400, 36000, 3600, 600, 60, 0, 10, 1, 0.1, 0.01],
      ),
  };

  // So slow a link that the stream runs into a second day.
  it.each(['binary', 'bcd'] as const)('run in the test stream, in %s', async (timeFormat) => {
    const measurements = await received(mapWith({ overheadWords, timeFormat, bitRate: 11 }), 1600);
    const [high, low, micro, count] = ['TIME_HIGH', 'TIME_LOW', 'TIME_MICRO', 'MAJOR_FRAME_COUNT'].map(
      (name) => measurements.get(name)!.map(({ bits }) => bits),
    );
    const errors = high!.map(
      (bits, n) =>
        SECONDS[timeFormat](bits, low![n]!) + parseInt(micro![n]!, 2) / 1e6 - ((2 * n + 1) * 160) / 11,
    );
    expect(errors).toHaveLength(3200);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1.01e-6);
    expect(Math.max(...micro!.map((bits) => parseInt(bits, 2)))).toBeLessThan(10_000);
    expect(count!.map((bits) => parseInt(bits, 2))).toEqual(count!.map((_, n) => n >> 1));
  });

  it('advance within a minor frame that has several sets', async () => {
    const twice = overheadWords
      .slice(0, 3)
      .map((word) => ({ ...word, frame: 0, frameInterval: 1, wordInterval: 10 }));
    const map = smallMap([], { minorFrameWords: 20, overheadWords: twice });
    const low = (await received(map, 1)).get('TIME_LOW')!;
    expect(low.map(({ bits }) => parseInt(bits, 2))).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it('come back from TMATS as overhead, the time words from the standard attributes alone', async () => {
    const { text } = await exportText(mapWith({ overheadWords, timeFormat: 'bcd' }), 'tmats');
    expect(read(text)).toMatchObject({ list: ['A 100 16'], map: { ...A, overheadWords, timeFormat: 'bcd' } });
    const standard = read(standardOnly(text));
    expect(standard.map).toMatchObject({ overheadWords: overheadWords.slice(0, 3), timeFormat: 'bcd' });
    expect(standard.list).toEqual(['A 100 16', 'MAJOR_FRAME_COUNT 50 16']);
  });

  it('stay measurements where a file has only some time words', async () => {
    const { text } = await exportText(mapWith({ overheadWords }), 'tmats');
    const { list, notes } = read(text.replace('PTM:M', 'PTM:X'));
    expect([list.length, notes]).toEqual([4, expect.stringContaining('no set of three')]);
  });

  it('count as overhead, and show in the workbook and XTCE', async () => {
    const map = mapWith({ overheadWords });
    expect(bitUsage(map, A.parameters)).toMatchObject({ overhead: 4800 + 3200, empty: 6400 });
    expect(allText((await exportMap(map, 'xlsx')).bytes)).toContain('Microsecond time word');
    const samples = decodeByXtce(
      (await exportText(map, 'xtce')).text,
      (await exportMap(map, 'pcm', { majorFrames: 1 })).bytes,
    );
    expect(samples.filter(({ name }) => name === 'TIME_LOW').map(({ value }) => value)).toEqual([1, 3]);
  });
});

describe('the signal', () => {
  it.each([
    { lineCode: 'BIO-M', randomized: true },
    { lineCode: 'RNRZ-L' },
    { syncPattern: '10'.repeat(16), fillWord: '0F0F' },
  ] as const)('survives TMATS and the map file, and the stream still decodes: %o', async (signal) => {
    const map = mapWith(signal);
    expect(read((await exportText(map, 'tmats')).text).map).toMatchObject(signal);
    expect(readMapFile((await exportText(map, 'json')).text)).toEqual(map);
    expect(await received(map, 2)).toEqual(await received(mapWith({}), 2));
  });

  it('fills each unused word, whatever its length', async () => {
    const map = smallMap([], { wordBits: 12, minorFrameWords: 6, minorFrames: 1, fillWord: 'BAD' });
    const { bytes } = await exportMap(map, 'pcm', { majorFrames: 3 });
    expect(Buffer.from(bytes).toString('hex')).toBe('faf320000badbadbad'.repeat(3));
  });
});

describe("a frame past IRIG's limit, with no frame ID", () => {
  const frame = { minorFrameWords: 4096, minorFrames: 1, frameIdWord: null, bitRate: 655_360 };
  const map = smallMap([placement('A', 4095, { wordInterval: 4096 })], frame);

  it.each(EXPORT_FORMATS)('is exported as %s, with a word on its length', async (format) => {
    expect(await exportMap(map, format).then(({ alterations }) => alterations)).toContain(
      "The minor frame has 65,536 bits, which is past IRIG's limit of 16,384 bits.",
    );
  });

  it('reads back and decodes', async () => {
    expect(read((await exportText(map, 'tmats')).text).map).toMatchObject({
      ...frame,
      placements: map.placements,
    });
    expect((await received(map, 2)).get('A')!.map(({ time }) => time)).toEqual([65_520, 131_056]);
  });
});
