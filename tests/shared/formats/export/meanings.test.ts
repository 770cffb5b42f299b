import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { classOf } from '../../../../shared/analysis/format-class.ts';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { readMapFile } from '../../../../shared/formats/map-file/map-file.ts';
import { decodeByXtce } from '../xtce/decoder.ts';
import { EVERY_MEANING, mapOfLines, type Line } from './measurements.ts';
import { allText, exportText } from './small-map.ts';
import { valuesByTmats } from './tmats-values.ts';

/** Both decoders' values for each name, once they are seen to agree. */
async function decoded(lines: Line[], majorFrames: number) {
  const map = mapOfLines(lines);
  const { bytes } = await exportMap(map, 'pcm', { majorFrames });
  const values = valuesByTmats((await exportText(map, 'tmats')).text, bytes);
  const xtce = await exportText(map, 'xtce');
  const samples = decodeByXtce(xtce.text, bytes);
  for (const [name, series] of values) {
    const near = series.map((value) => (typeof value === 'number' ? expect.closeTo(value, 6) : value));
    expect(
      samples.filter((sample) => sample.name === name).map(({ value }) => value),
      name,
    ).toEqual(near);
  }
  return { values, xtce };
}

const span = (values) => [Math.min(...values), Math.max(...values)];

describe('the test stream, decoded from the TMATS alone and from the XTCE alone', async () => {
  const { values, xtce } = await decoded(EVERY_MEANING, 32);

  it.each([
    ['unsigned7_PLAIN', 0, 127],
    ['signed7_PLAIN', -64, 63],
    ['ones-complement7_PLAIN', -63, 63],
    ['sign-magnitude7_PLAIN', -63, 63],
    ['offset-binary7_PLAIN', -64, 63],
    ['bcd7_PLAIN', 0, 79],
    ['signed7_LINE', 40.42125, 40.58],
    ['offset-binary7_CURVE', -55.993856, -24.2440465],
    ['bcd7_TABLE', -50, 300],
    ['sign-magnitude7_RANGE', 3, 12],
  ])('takes %s from %d to %d', (name, low, high) => {
    expect(span(values.get(name))).toEqual([expect.closeTo(low, 9), expect.closeTo(high, 9)]);
  });

  it('has only values that are valid, in range, and not all alike', () => {
    for (const [name, series] of values) {
      if (name.endsWith('STATES')) expect(new Set(series)).toEqual(new Set(['UP', 'DOWN', 'In transit']));
      else expect(series.every(Number.isFinite) && new Set(series).size > 10, name).toBe(true);
      if (name.endsWith('RANGE'))
        expect(series.every((value) => Number(value) >= 3 && Number(value) <= 12.25)).toBe(true);
    }
  });

  it('starts with the reading that the CSV gives', async () => {
    const rows = parse<Record<string, string>>((await exportText(mapOfLines(EVERY_MEANING), 'csv')).text, {
      columns: true,
    });
    const given = rows.filter((row) => row.test_reading);
    expect(given).toHaveLength(EVERY_MEANING.length - 1);
    for (const { name, test_reading: reading } of given) {
      const [first] = values.get(name!)!;
      expect(typeof first === 'string' ? reading : Number(reading)).toEqual(
        typeof first === 'string' ? first : expect.closeTo(first!, 6),
      );
    }
  });

  it('needs no encoding in XTCE that an open decoder refuses', () => {
    expect(new Set(xtce.text.match(/(?<=encoding=")\w+(?=")/g))).toEqual(
      new Set(['unsigned', 'twosComplement', 'IEEE754_1985']),
    );
    expect(xtce.alterations).toEqual([]);
  });

  it('agrees for long values and negative states, and says where XTCE needs a rare encoding', async () => {
    const { xtce: file } = await decoded(
      [
        { name: 'A', bits: 32, type: 'bcd' },
        { name: 'B', bits: 16, type: 'bcd', scale: '0.1' },
        { name: 'C', bits: 24, type: 'sign-magnitude', scale: '0.01' },
        { name: 'D', bits: 48, type: 'ones-complement' },
        { name: 'E', bits: 4, type: 'ones-complement', states: '-7=LOW; 0=MID' },
        { name: 'F', bits: 12, type: 'signed', table: '-2000=1; -1990=2' },
      ],
      3,
    );
    expect(file.alterations).toEqual([
      expect.stringMatching(/^"A".*packedBCD/),
      expect.stringMatching(/^"D".*onesComplement/),
    ]);
  });
});

describe('the documents', () => {
  const map = mapOfLines([
    {
      name: 'NZ',
      bits: 16,
      type: 'signed',
      scale: '0.001250',
      offset: '-40',
      min: '-3',
      source: 'Probe <7>',
    },
    { name: 'GEAR', bits: 1, states: '0=UP; 1=DOWN' },
    { name: 'ODD', bits: 12, type: 'float' },
  ]);

  it.each(['csv', 'xlsx', 'report'] as const)(
    'have every digit in %s, and nothing that cannot be so',
    async (format) => {
      const { bytes, alterations } = await exportMap(map, format);
      for (const text of ['0.001250', '0=UP; 1=DOWN', 'Probe ']) expect(allText(bytes)).toContain(text);
      expect(allText(bytes)).not.toMatch(/float|'-40/);
      expect(alterations).toEqual([expect.stringMatching(/^"ODD": A float has 32 or 64 bits/)]);
    },
  );

  it('keep the cells in the map file', async () => {
    expect(readMapFile((await exportText(map, 'json')).text)).toEqual(map);
  });

  it.each(['tmats', 'xtce'] as const)('count what %s has to write as unsigned', async (format) => {
    expect((await exportMap(map, format)).alterations).toContain(
      '2 of 3 measurements have no number format, and are written as unsigned.',
    );
  });
});

it.each([
  ['signed', 1],
  ['ones-complement', 1],
  ['offset-binary', 1],
  ['sign-magnitude', 2],
  ['bcd', 2],
  ['float', 2],
])('puts a map with a %s number in class %i', async (type, formatClass) => {
  const map = { ...mapOfLines([{ name: 'A', bits: 32, type }]), formatClass: 1 as const };
  expect(classOf(map).formatClass).toBe(formatClass);
  expect((await exportMap(map, 'tmats')).alterations).toHaveLength(formatClass - 1);
});
