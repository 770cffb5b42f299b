import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tmatsNameWarning } from '../../../../shared/formats/tmats/names.ts';
import type { DataCycleMap } from '../../../../shared/model/map.ts';
import { randomMap } from '../export/random-map.ts';
import { besidesUnsigned, exportText, mapOfNames, placement, smallMap } from '../export/small-map.ts';
import { read } from './fixture.ts';

const write = (map: DataCycleMap, context?: object) => exportText(map, 'tmats', context);
const namesIn = (text: string) => Array.from(text.matchAll(/^D-1\\MN-1-\d+:(.*);/gm), ([, name]) => name!);
const standardOnly = (text: string) => text.replace(/^V-.*\r\n/gm, '');

const PIECES = [
  'a',
  'A',
  ';',
  ':',
  ' ',
  '_',
  '_2',
  '_P1',
  'é',
  '温',
  '%',
  '\\',
  'P-1\\D2:5',
  '$&',
  'Comment:',
  'P-1\\F1 :8',
  'G\\A_B=',
  'LONG'.repeat(8),
  '😀',
];
const awkwardText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join(''));
const awkwardNames = fc.uniqueArray(
  awkwardText.filter((name) => name.trim() !== ''),
  { minLength: 24, maxLength: 24 },
);

/** Every bit that a parameter has, as "name:bit", with a long sample's parts under its own name. */
function bitsOf(map: DataCycleMap): string[] {
  const bits: string[] = [];
  for (const at of map.placements) {
    for (let frame = at.frame; frame < map.minorFrames; frame += at.frameInterval) {
      for (let word = at.word; word < map.minorFrameWords; word += at.wordInterval) {
        const start = (frame * map.minorFrameWords + word) * map.wordBits + at.bitOffset;
        for (let bit = start; bit < start + at.bits; bit++)
          bits.push(`${at.name.replace(/_P\d+$/, '')}:${bit}`);
      }
    }
  }
  return bits.sort();
}

describe('export, then import', () => {
  it('gives the same map, whatever its names', async () => {
    await fc.assert(
      fc.asyncProperty(randomMap(awkwardNames), awkwardText, async (bare, text) => {
        const parameters = bare.parameters!.map((parameter) => ({
          ...parameter,
          units: `u${text}`,
          description: `${text}\n.`,
        }));
        const map = { ...bare, parameters };
        expect(read((await write(map, { mapName: text, missionName: text })).text).map).toEqual({
          ...map,
          method: 'imported',
        });
      }),
      { numRuns: 100 },
    );
  });

  it('gives the same layout from the standard attributes alone', async () => {
    await fc.assert(
      fc.asyncProperty(randomMap(), async (map) => {
        const imported = read(standardOnly((await write(map)).text)).map!;
        const { placements, parameters, efficiency, formatClass, method, ...frame } = map;
        expect(imported).toMatchObject(frame);
        expect(bitsOf(imported)).toEqual(bitsOf(map));
      }),
      { numRuns: 100 },
    );
  });

  const constrained = smallMap([placement('LAT', 3), placement('LON', 4), placement('EGT', 5)], {
    efficiency: 0.29,
    formatClass: 1,
    reservedWords: [9],
    draft: true,
    parameters: [
      { name: 'LAT', rate: '100', bits: 16, group: 'GPS; fix', exact: true },
      { name: 'LON', rate: '100', bits: 16, group: 'GPS; fix' },
      { name: 'EGT', rate: '90', bits: 16, units: '°C' },
    ],
  });

  it('keeps groups, exact rates, reserved words and the draft mark', async () => {
    const link = read((await write(constrained)).text);
    expect(link.map).toMatchObject({ ...constrained, method: 'imported' });
    expect(link.list).toEqual(['LAT 100 16', 'LON 100 16', 'EGT 100 16']);
  });

  it('believes the standard attributes where another tool has edited them', async () => {
    const { text } = await write(constrained);
    const { map, notes } = read(text.replace('FI-1-3-1-1:1', 'FI-1-3-1-1:2').replace('MN3:degC', 'MN3:K'));
    expect(map!.parameters![2]).toEqual({ name: 'EGT', rate: '50', bits: 16, units: 'K' });
    expect(notes).toContain('edited after its export');
  });
});

describe('the attributes', () => {
  it('use IRIG numbers, with the sync as one word and steps in word times', async () => {
    const { text } = await write(
      smallMap([
        placement('FAST', 3, { wordInterval: 5 }),
        placement('WIDE', 4, { bits: 20, frame: 1, frameInterval: 2 }),
        placement('FLAG', 5, { bits: 2, bitOffset: 4, frame: 3, frameInterval: 4, word: 6 }),
      ]),
    );
    const fragment = (at: string) =>
      ['WP', 'WI', 'FP', 'FI', 'WFM', 'WFP'].map(
        (code) => new RegExp(`\\\\${code}-1-${at}:(.*);`).exec(text)?.[1],
      );
    expect(fragment('1-1-1')).toEqual(['2', '5', '1', '1', 'FW', undefined]);
    expect(fragment('2-1-1')).toEqual(['3', '0', '2', '2', 'FW', '1']);
    expect(fragment('2-1-2')).toEqual(['4', '0', '2', '2', '1111000000000000', '2']);
    expect(fragment('3-1-1')).toEqual(['5', '0', '4', '0', '0000110000000000', undefined]);
    expect(text).toMatch(/MF1:9;[^]*MF2:160;[^]*IDC1-1:1;[^]*IDC3-1:15;[^]*C-1\\SR:200;/);
  });

  it.each([
    ['ONE', smallMap([placement('A', 3)]), []],
    ['TWO', smallMap([placement('A', 3)], { formatClass: 2 }), []],
    ['ONE', smallMap([placement('A', 3, { bits: 32 })], { formatClass: 1 }), []],
    ['TWO', smallMap([placement('A', 3), placement('A', 4)]), [/"A" is not evenly spaced/]],
    ['TWO', smallMap([], { bitRate: 6_000_000 }), [/above 5,000,000/]],
    ['TWO', smallMap([], { minorFrameWords: 513 }), [/longer than Class I/]],
    ['ONE', smallMap([], { wordBits: 24, syncWords: 1 }), [/106-99 counts 24-bit words as Class II/]],
  ])('give class %s, and say why (%#)', async (keyword, map, reasons) => {
    const { text, alterations } = await write(map);
    expect(text).toContain(`P-1\\TF:${keyword};`);
    expect(besidesUnsigned(alterations)).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
  });

  it("stay one to a line, once each and in ASCII, whatever users' text holds", async () => {
    const text = 'x;\r\nP-1\\D2:5;\0\u2028\uFF1B\u037E°';
    const parameters = [{ name: 'A', rate: '1', bits: 16, units: text, description: text, group: text }];
    const version = { number: 1, state: text, hash: text, steps: [] };
    const file = await write(smallMap([placement('A', 3)], { parameters }), {
      mapName: text,
      missionName: text,
      version,
    });
    const lines = file.text.trimEnd().split('\r\n');
    for (const line of lines) expect(line).toMatch(/^[A-Z](-\d+)?\\[A-Z0-9\\-]+:[!-:<-~][ -:<-~]*;$/);
    expect(new Set(lines.map((line) => line.split(':')[0])).size).toBe(lines.length);
    expect(file.text.match(/P-1\\D2/g)).toHaveLength(1);
    expect(besidesUnsigned(file.alterations)).toEqual([
      expect.stringContaining('units of "A"'),
      expect.stringContaining('description of "A"'),
      expect.stringContaining('The link for'),
      expect.stringContaining('The mission'),
    ]);
  });
});

describe('names', () => {
  it('are altered only where needed, and each change is listed', async () => {
    const { text, alterations } = await write(
      mapOfNames(['a b', 'a_b', 'Alt', 'ALT', 'x:y/z.1', 'Öl;T', 'N'.repeat(33)]),
    );
    expect(namesIn(text)).toEqual(['a_b_2', 'a_b', 'Alt', 'ALT_2', 'x:y/z.1', 'Ol_T', 'N'.repeat(32)]);
    expect(besidesUnsigned(alterations)).toEqual([
      '"a b" is written as a_b_2, because it has a blank.',
      '"ALT" is written as ALT_2, because it differs from another name only in case.',
      '"Öl;T" is written as Ol_T, because it has a semicolon and has a character outside ASCII.',
      expect.stringContaining('longer than 32 characters'),
    ]);
  });

  it('never become one, and a warning foretells each that cannot be written', async () => {
    await fc.assert(
      fc.asyncProperty(awkwardNames, async (names) => {
        const written = namesIn((await write(mapOfNames(names))).text);
        expect(new Set(written.map((name) => name.toUpperCase())).size).toBe(names.length);
        for (const [index, name] of names.entries()) {
          expect(written[index]).toMatch(/^[!-:<-~]{1,32}$/);
          const clashes = names.slice(0, index).some((other) => other.toUpperCase() === name.toUpperCase());
          expect(written[index] !== name).toBe(clashes || tmatsNameWarning(name) !== undefined);
        }
      }),
      { numRuns: 60 },
    );
  });

  it('are given to the parts of a sample of more than eight words', async () => {
    const wide = { wordInterval: 20 };
    const map = smallMap([placement('IMU', 3, { ...wide, bits: 150 }), placement('IMU_P2', 15, wide)], {
      minorFrameWords: 20,
    });
    const { text, alterations } = await write(map);
    expect(read(standardOnly(text)).list).toEqual(['IMU_P1 50 128', 'IMU_2_P2 50 22', 'IMU_P2 50 16']);
    expect(alterations).toContainEqual(expect.stringContaining('"IMU" is written as 2 measurements'));
  });
});
