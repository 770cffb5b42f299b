import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportMap } from '../../../../shared/formats/export/export-map.ts';
import { readMapFile, writeMapFile } from '../../../../shared/formats/map-file/map-file.ts';
import { fileKindOf } from '../../../../shared/formats/file-kind/file-kind.ts';
import { readTmats } from '../../../../shared/formats/tmats/read-tmats.ts';
import { InputError } from '../../../../shared/model/input-error.ts';
import { parseParameters } from '../../../../shared/model/validation/parameters.ts';
import { verifyMap } from '../../../../shared/verifier/verify.ts';
import { randomMap } from '../export/random-map.ts';
import { exportText } from '../export/small-map.ts';
import { format, group, measurement, read, tmats } from './fixture.ts';

/** A damaged file is either refused, or gives lists and maps that the rest of the product accepts. */
async function expectSoundOrRefused(bytes: Uint8Array): Promise<number> {
  fileKindOf(bytes);
  let links;
  try {
    ({ links } = readTmats(bytes));
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return 0;
  }
  for (const { parameters, map, notes } of links) {
    expect(parseParameters(parameters)).toEqual(parameters);
    if (!map) continue;
    expect(readMapFile(writeMapFile(map))).toEqual(map);
    expect(verifyMap(map, map.parameters)).toEqual([]);
    const unplaced = notes.filter((note) => note.includes('is not in the layout'));
    expect(map.parameters.length + unplaced.length).toBe(parameters.length);
    const [again] = readTmats((await exportMap(map, 'tmats')).bytes).links;
    expect(again!.map!.placements.length).toBeGreaterThanOrEqual(map.parameters.length);
  }
  return links.filter(({ map }) => map?.placements.length).length;
}

const VALUES = [
  '',
  '0',
  '1',
  '2',
  '3',
  '7',
  '33',
  '256',
  '999999999',
  '-1',
  '1e300',
  '1/3',
  '0.5',
  'FW',
  '101',
  'SF',
  'MFSC',
  'FI',
  '%',
  '__proto__',
];
const damage = fc.record({
  kind: fc.constantFrom('value', 'value', 'value', 'drop', 'index', 'repeat', 'splice'),
  at: fc.nat(),
  value: fc.constantFrom(...VALUES),
  noise: fc.string({ unit: fc.constantFrom(...';:=\\-\n\0 1PDé'), maxLength: 4 }),
});

function damaged(text: string, damages): Buffer {
  const lines = text.split('\r\n');
  for (const { kind, at, value, noise } of damages) {
    const line = lines[at % lines.length]!;
    const cut = at % (line.length + 1);
    const changed = line.replace(/:.*;/, () => `:${value};`);
    lines[at % lines.length] = {
      value: changed,
      drop: '',
      index: line.replace(/-\d+(?=[-:])/, () => `-${value}`),
      repeat: changed + line,
      splice: line.slice(0, cut) + noise + line.slice(cut + 1),
    }[kind];
  }
  return Buffer.from(lines.join('\r\n'));
}

describe('damaged files', () => {
  const damages = fc.array(damage, { minLength: 1, maxLength: 12 });

  it('from our own exports', async () => {
    let maps = 0;
    await fc.assert(
      fc.asyncProperty(randomMap(), damages, async (map, changes) => {
        maps += await expectSoundOrRefused(damaged((await exportText(map, 'tmats')).text, changes));
      }),
      { numRuns: 200 },
    );
    expect(maps).toBeGreaterThan(100);
  });

  it('with old location types and uneven samples', async () => {
    const old = [
      { LT: 'MFSC', 'MFS\\N': 2, MFS1: 'FI', MFS2: 2, MFS4: 5 },
      { LT: 'SFSC', SFS1: 'S', 'SFS\\N': 2, SFS3: 1, SFS5: 2 },
      { LT: 'MFFR', 'FMF\\N': 2, FMF3: 5, FMF5: 1 },
    ].map((attributes, n) => group('D-1', { MN: `OLD${n}`, ...attributes }, `-1-${n + 2}`));
    const subframe = {
      'SF1-1-1': 'S',
      'SF2-1-1': 1,
      'SF3-1-1': 'FI',
      'SF4-1-1-1': 4,
      'SF5-1-1': 1,
      'SF6-1-1': 4,
    };
    const file = tmats(measurement(1, 'X', { WP: 3, WI: 5, EWP: 8, EFP: 3 }) + old.join(''), subframe);
    expect(read(file).list).toHaveLength(4);
    await fc.assert(
      fc.asyncProperty(damages, async (changes) => void (await expectSoundOrRefused(damaged(file, changes)))),
      { numRuns: 600 },
    );
  });

  it('of any bytes', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), async (bytes) => {
        await expectSoundOrRefused(Buffer.concat([bytes, Buffer.from(format()), bytes]));
      }),
    );
  });
});

describe('a small file that describes a great deal', () => {
  const largest = { F1: 8, MF1: 2045, MF2: 16384, 'MF\\N': 256, 'IDC3-1': 1, 'IDC4-1': 8 };

  it('is read where the samples are evenly spaced in their columns', () => {
    expect(read(tmats(measurement(1, 'X', { WP: 2, WI: 1 }), largest)).places).toHaveLength(2043);
  });

  it.each([
    ['half a million single samples', tmats(measurement(1, 'X', { WP: 2, WI: 1, EFP: 255 }), largest)],
    [
      'a count of a billion',
      tmats(group('D-1', { MN: 'X', LT: 'MFSC', 'MFS\\N': 999999999, MFS2: 2, MFS4: 0 }, '-1-1')),
    ],
    ['a billion frames', tmats(measurement(1, 'X', { WP: 2 }, { WP: 3 }), { 'MF\\N': 999999999 })],
  ])('is refused for %s', (_, file) => {
    expect(() => read(file)).toThrow('too many samples');
  });
});
