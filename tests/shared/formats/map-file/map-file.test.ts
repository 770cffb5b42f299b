import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitUsage } from '../../../../shared/analysis/bit-usage.ts';
import { parseMap, readMapFile, writeMapFile } from '../../../../shared/formats/map-file/map-file.ts';
import { InputError } from '../../../../shared/model/input-error.ts';
import type { DataCycleMap } from '../../../../shared/model/map.ts';
import { verifyMap } from '../../../../shared/verifier/verify.ts';
import { SAMPLE_LIST, SAMPLE_MAP, withPlacement } from '../../../support/sample-map.ts';

const FULL_MAP: DataCycleMap = {
  ...SAMPLE_MAP,
  formatClass: 1,
  syncPattern: '10'.repeat(16),
  frameIdCounter: { bitOffset: 8, bits: 8, firstValue: 1, firstFrame: 0, direction: 'up' },
  draft: true,
  reservedWords: [9],
  parameters: SAMPLE_LIST.map((each) => ({ ...each, units: '°C', description: 'a "quoted"\nline' })),
};

describe('a map file', () => {
  it.each([SAMPLE_MAP, FULL_MAP, { ...SAMPLE_MAP, placements: [] }])(
    'reads back as it was written (%#)',
    (map) => expect(readMapFile(writeMapFile(map))).toStrictEqual(map),
  );

  it('has one line for each placement', () => {
    expect(
      writeMapFile(SAMPLE_MAP)
        .split('\n')
        .filter((line) => line.includes('"wordInterval"')),
    ).toHaveLength(4);
  });

  it('may start with a byte order mark, and may make no claims', () => {
    const { method: _m, efficiency: _e, lowerBound: _l, optimal: _o, ...bare } = SAMPLE_MAP;
    const map = readMapFile(`\uFEFF${JSON.stringify(bare)}`);
    expect(map).toMatchObject({ ...bare, method: 'edited', lowerBound: 0, optimal: false });
    expect(verifyMap(map, SAMPLE_LIST)).toEqual([]);
  });

  it.each([
    ['name,rate_hz,bits', 'it is not valid JSON'],
    ['{\n"formatVersion": 1,\n}', 'on line 3'],
    ['[]', 'it has no formatVersion'],
    [{ formatVersion: 2, anything: 'else' }, 'format version 2, from a newer Cyclemap'],
    [{ ...SAMPLE_MAP, bitRate: '16000' }, "The map's bitRate must be a number"],
    [{ ...SAMPLE_MAP, minorFrames: 1e300 }, "The map's minorFrames must be a whole number"],
    [{ ...SAMPLE_MAP, frameIdWord: undefined }, "The map's frameIdWord is missing"],
    [withPlacement('SLOW', { word: 1.5 }), 'Placement 3 ("SLOW"): word must be a whole number'],
    [{ ...FULL_MAP, parameters: [{ name: 'A', rate: 'fast', bits: 1 }] }, 'Parameter 1 ("A"): rate'],
  ])('is refused with the cause and the place (%#)', (content, message) => {
    const read = () => readMapFile(typeof content === 'string' ? content : JSON.stringify(content));
    expect(read).toThrow(InputError);
    expect(read).toThrow(message);
  });
});

describe('fuzz', () => {
  /** Whatever is accepted must be safe to verify, to analyse and to write again. */
  function outcomeOf(read: () => DataCycleMap): 'accepted' | 'refused' {
    let map: DataCycleMap;
    try {
      map = read();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return 'refused';
    }
    if (verifyMap(map, SAMPLE_LIST).length === 0) expect(bitUsage(map, SAMPLE_LIST).useful).toBeCloseTo(6180);
    expect(writeMapFile(readMapFile(writeMapFile(map)))).toBe(writeMapFile(map));
    return 'accepted';
  }

  it('survives any edit of the text', () => {
    const text = writeMapFile(FULL_MAP);
    const insert = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 3 }),
      fc.constantFrom('9999', '-', 'e99', '.5', '"'),
    );
    const seen = new Set<string>();
    fc.assert(
      fc.property(fc.noBias(fc.nat(text.length)), fc.nat(3), insert, (at, cut, added) => {
        seen.add(outcomeOf(() => readMapFile(text.slice(0, at) + added + text.slice(at + cut))));
      }),
      { numRuns: 1000 },
    );
    expect(seen.size).toBe(2);
  });

  it('survives any values in any fields', () => {
    const value = fc.oneof(
      fc.nat(40),
      fc.nat(2_000_000),
      fc.double(),
      fc.jsonValue(),
      fc.constant('imported'),
    );
    const changes = (fields: object) =>
      fc.dictionary(fc.constantFrom('__proto__', 'toJSON', ...Object.keys(fields)), value, { maxKeys: 2 });
    const [first, ...others] = FULL_MAP.placements;
    const seen = new Set<string>();
    fc.assert(
      fc.property(changes(FULL_MAP), changes(first!), (ofMap, ofPlacement) => {
        seen.add(
          outcomeOf(() =>
            parseMap({ ...FULL_MAP, placements: [{ ...first, ...ofPlacement }, ...others], ...ofMap }),
          ),
        );
      }),
      { numRuns: 1000 },
    );
    expect(seen.size).toBe(2);
  });

  it('drops a field that it does not know, however deeply nested', () => {
    const text = JSON.stringify({ ...SAMPLE_MAP, extra: 0 }).replace(
      '"extra":0',
      `"extra":${'['.repeat(1e5)}${']'.repeat(1e5)}`,
    );
    expect(readMapFile(text)).toStrictEqual(SAMPLE_MAP);
  });
});
