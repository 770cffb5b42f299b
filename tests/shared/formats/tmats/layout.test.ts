import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../../shared/model/options.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { group, measurement, read, tmats } from './fixture.ts';

const one = (...locations) => read(tmats(measurement(1, 'X', ...locations)));
const HIGH_BYTE = '1111111100000000';
const LOW_BYTE = '0000000011111111';

// Places are [word, bitOffset, frame, wordInterval, frameInterval]. IRIG word 2 is position 3, after a two-word sync.
describe('word-and-frame locations', () => {
  it.each([
    ['once a minor frame', [{ WP: 2, WI: 0 }], '100 16', [[3, 0, 0, 10, 1]]],
    ['once a major frame', [{ WP: 2, FP: 3, FI: 0 }], '25 16', [[3, 0, 2, 10, 4]]],
    ['subcommutated', [{ WP: 8, FP: 2, FI: 2 }], '50 16', [[9, 0, 1, 10, 2]]],
    ['supercommutated, counting both sync words', [{ WP: 2, WI: 5 }], '200 16', [[3, 0, 0, 5, 1]]],
    ['each sample listed', [{ WP: 7 }, { WP: 2 }], '200 16', [[3, 0, 0, 5, 1]]],
    [
      'each frame listed',
      [
        { WP: 2, FP: 4, FI: 0 },
        { WP: 2, FP: 2, FI: 0 },
      ],
      '50 16',
      [[3, 0, 1, 10, 2]],
    ],
    ['one location given twice', [{ WP: 2 }, { WP: 2 }], '100 16', [[3, 0, 0, 10, 1]]],
    ['a last word', [{ WP: 2, WI: 5, EWP: 6 }], '100 16', [[3, 0, 0, 10, 1]]],
    ['a mask', [{ WP: 2, WFM: '0000111000000000' }], '100 3', [[3, 4, 0, 10, 1]]],
    ['fragments with no ranks', [[{ WP: 2 }, { WP: 3, WFM: HIGH_BYTE }]], '100 24', [[3, 0, 0, 10, 1]]],
    [
      'ranks out of order',
      [
        [
          { WP: 3, WFP: 2 },
          { WP: 2, WFP: 1 },
        ],
      ],
      '100 32',
      [[3, 0, 0, 10, 1]],
    ],
    ['a start inside a word', [[{ WP: 2, WFM: LOW_BYTE }, { WP: 3 }]], '100 24', [[3, 8, 0, 10, 1]]],
  ])('%s', (_, locations, rateAndBits, places) => {
    expect(one(...locations)).toMatchObject({ list: [`X ${rateAndBits}`], places, notes: '' });
  });

  it.each([
    [
      'spacing that is even in word numbers only',
      [{ WP: 2, WI: 4 }],
      '200',
      [
        [3, 0, 0, 10, 1],
        [7, 0, 0, 10, 1],
      ],
    ],
    [
      'a last frame',
      [{ WP: 2, EFP: 2 }],
      '50',
      [
        [3, 0, 0, 10, 4],
        [3, 0, 1, 10, 4],
      ],
    ],
    [
      'twice in every other frame',
      [{ WP: 2, WI: 5, FI: 2 }],
      '100',
      [
        [3, 0, 0, 10, 2],
        [8, 0, 0, 10, 2],
      ],
    ],
  ])('gives several placements for %s', (_, locations, rate, places) => {
    const notes = expect.stringContaining('not evenly spaced');
    expect(one(...locations)).toMatchObject({
      list: [`X ${rate} 16`],
      places,
      notes,
      map: { formatClass: 2 },
    });
  });

  it('takes a missing FP and FI for once a major frame, and says so', () => {
    const link = one({ WP: 2, FP: undefined, FI: undefined });
    expect(link).toMatchObject({
      list: ['X 25 16'],
      notes: expect.stringContaining('once a major frame: "X"'),
    });
  });

  it.each([
    [[[{ WP: 2 }, { WP: 5 }]], 32, 'not side by side'],
    [
      [
        [
          { WP: 2, WFP: 2 },
          { WP: 3, WFP: 1 },
        ],
      ],
      32,
      'most significant first',
    ],
    [[{ WP: 2, WFM: '1100000000000011' }], 4, 'has gaps'],
    [[{ WP: 2, WFM: '1111' }], 4, 'mask has 4 bits'],
    [[{ WP: 1 }], 16, 'word 1, frame 1 holds the frame ID'],
  ])('keeps as a parameter what a map cannot place: %j', (locations, bits, cause) => {
    const notes = expect.stringMatching(new RegExp(`"X" is not in the layout, because .*${cause}`));
    expect(one(...locations)).toMatchObject({ list: [`X 100 ${bits}`], places: [], notes });
  });

  it.each([
    [measurement(1, 'X', { WP: 9 }), 'there is no word 9'],
    [measurement(1, 'X', { WP: 2, FP: 0 }), 'there is no minor frame 0'],
    [measurement(1, 'X', { WP: 2, WI: 'two' }), 'D-1\\WI-1-1-1-1 is "two"'],
    [measurement(1, 'X', { WP: 2, WFM: '0xFF' }), 'D-1\\WFM-1-1-1-1 is "0XFF"'],
    [measurement(1, 'X', { WP: 2 }, { WP: 7, WFM: LOW_BYTE }), 'some of its samples have 16 bits and some 8'],
    [measurement(1, 'X', [{ WP: 2 }, { WP: 3, FI: 2 }]), 'its fragments do not occur equally often'],
    [measurement(1, 'X'), 'it has no location'],
    [`${measurement(1, 'X', { WP: 2 })}D-1\\MML\\N-1-1:2;`, 'D-1\\MML\\N-1-1 is 2, but the file gives 1'],
    [`${measurement(1, 'X', { WP: 2 })}D-1\\MNF\\N-1-1-1:2;`, 'D-1\\MNF\\N-1-1-1 is 2, but the file gives 1'],
    [`${measurement(1, 'X')}D-1\\LT-1-1:TD;`, 'its location type, "TD"'],
  ])('says why it leaves out a measurement, and reads the next (%#)', (broken, cause) => {
    const link = read(tmats(broken + measurement(2, 'Y', { WP: 4 })));
    expect(link).toMatchObject({
      list: ['Y 100 16'],
      notes: expect.stringContaining(`"X" was left out, because ${cause}`),
    });
  });

  it('leaves the later of two that overlap out of the layout, and lets a third have its other words', () => {
    const measurements = [{ WP: 7, FP: 3, FI: 0 }, { WP: 2, WI: 5 }, { WP: 2 }];
    const link = read(tmats(measurements.map((at, n) => measurement(n + 1, 'ABC'[n]!, at)).join('')));
    expect(link.map!.parameters!.map(({ name }) => name)).toEqual(['A', 'C']);
    expect(link.notes).toContain(
      '"B" is not in the layout, because word 7, frame 3 holds another sample in the same bits.',
    );
  });

  it('notes a repeated name, a missing name and a short list', () => {
    const link = read(
      tmats(
        `D-1\\MN\\N-1:5;${['X', 'X', ''].map((name, n) => measurement(n + 1, name, { WP: n + 2 })).join('')}`,
      ),
    );
    expect(link.list).toEqual(['X 100 16']);
    expect(link.notes).toMatch(/is 5, but the file gives 3[^]*"X" is listed already[^]*MN-1-3, is missing/);
  });

  it('takes units and a description from the C group, and notes the rest of it', () => {
    const conversion = group('C-7', {
      DCN: 'x',
      MN1: 'Aft bay',
      MN3: 'degC',
      BFM: 'TWO',
      DCT: 'COE',
      SR: 50,
    });
    const link = read(tmats(measurement(1, 'X', { WP: 2 }) + conversion));
    expect(link.parameters).toEqual([
      { name: 'X', rate: '100', bits: 16, units: 'degC', description: 'Aft bay', type: 'signed' },
    ]);
    expect(link.notes).toMatch(/conversion of: "X"[^]*100 Hz, not 50/);
  });
});

describe('the old location types', () => {
  const subframes = {
    ...{ 'SF1-1-1': 'S1', 'SF2-1-1': 'NO', 'SF4-1-1-1': 4, 'SF6-1-1': 4 },
    ...{ 'SF1-1-2': 'S2', 'SF2-1-2': 'NO', 'SF4-1-2-1': 5, 'SF6-1-2': 4 },
    ...{ 'SF1-1-3': 'TWICE', 'SF2-1-3': 2, 'SF3-1-3': 'FI', 'SF4-1-3-1': 2, 'SF5-1-3': 5, 'SF6-1-3': 2 },
  };
  const old = (plain: object, ...items: [string, object][]) => {
    const indexed = items.map(([indexes, attributes]) => group('D-1', { ...attributes }, `-1-1${indexes}`));
    return read(tmats(group('D-1', { MN: 'X', ...plain }, '-1-1') + indexed.join(''), subframes));
  };

  it.each([
    [old({ LT: 'MF', MF: 2, MFM: LOW_BYTE }), '100 8', [3, 8, 0, 10, 1]],
    [old({ LT: 'MFSC', 'MFS\\N': 2, MFS1: 'FI', MFS2: 2, MFS3: 'FW', MFS4: 5 }), '200 16', [3, 0, 0, 5, 1]],
    [
      old({ LT: 'MFSC', 'MFS\\N': 2, MFS1: 'E' }, ['-1', { MFSW: 3 }], ['-2', { MFSW: 8 }]),
      '200 16',
      [4, 0, 0, 5, 1],
    ],
    [old({ LT: 'MFFR', 'FMF\\N': 2, FMF1: 32, FMF2: 'FI', FMF3: 2, FMF5: 1 }), '100 32', [3, 0, 0, 10, 1]],
    [
      old(
        { LT: 'MFFR', FMF2: 'E' },
        ['-1', { FMF6: 3, FMF7: HIGH_BYTE, FMF9: 2 }],
        ['-2', { FMF6: 2, FMF9: 1 }],
      ),
      '100 24',
      [3, 0, 0, 10, 1],
    ],
    [old({ LT: 'SF', SF1: 's1', SF2: 3 }), '25 16', [5, 0, 2, 10, 4]],
    [old({ LT: 'SF', SF1: 'TWICE', SF2: 4 }), '50 16', [8, 0, 1, 10, 2]],
    [old({ LT: 'SFSC', SFS1: 'S1', 'SFS\\N': 2, SFS2: 'FI', SFS3: 2, SFS5: 2 }), '50 16', [5, 0, 1, 10, 2]],
    [
      old({ LT: 'SFSC', SFS1: 'S1', SFS2: 'E' }, ['-1', { SFS6: 1 }], ['-2', { SFS6: 3 }]),
      '50 16',
      [5, 0, 0, 10, 2],
    ],
    [
      old(
        { LT: 'SFFR', 'FSF\\N': 2 },
        ['-1', { FSF3: 'S2', FSF4: 'E' }],
        ['-1-1', { FSF8: 2, FSF11: 2 }],
        ['-2', { FSF3: 'S1', FSF4: 'E' }],
        ['-2-1', { FSF8: 2, FSF11: 1 }],
      ),
      '25 32',
      [5, 0, 1, 10, 4],
    ],
  ])('reads each, and says that its rules are unconfirmed (%#)', (link, rateAndBits, place) => {
    expect(link).toMatchObject({
      list: [`X ${rateAndBits}`],
      places: [place],
      notes: expect.stringContaining('unconfirmed'),
    });
  });

  it('names a subframe that is not defined', () => {
    expect(old({ LT: 'SF', SF1: 'S9', SF2: 1 }).notes).toContain('P-1 has no subframe "S9"');
  });
});

describe('the frame', () => {
  const withFormat = (changes: object, word = 2) =>
    read(tmats(measurement(1, 'X', { WP: word }), { ...changes }));

  it.each([
    [{ 'ISF\\N': 0, 'ISF1-1': '', 'IDC1-1': 0 }, 'none is declared'],
    [{ 'IDC4-1': 0 }, 'its counter has 0 bits'],
    [{ 'IDC3-1': 32 }, 'a 2-bit counter cannot start at bit 32'],
    [{ 'IDC1-1': 9 }, 'P-1\\IDC1-1 is not a word'],
    [{ 'MF\\N': 1 }, 'its word holds "X"'],
  ])('has no frame ID with %o, and its word is free', (changes, cause) => {
    const notes = expect.stringContaining(`no usable frame ID, because ${cause}`);
    expect(withFormat(changes, 1)).toMatchObject({
      map: { frameIdWord: null },
      places: [[2, 0, 0, 10, 1]],
      notes,
    });
  });

  it('keeps an unusual counter, sync pattern and bit rate', () => {
    const syncPattern = '0110'.repeat(8);
    const { map } = withFormat({ 'IDC3-1': 1, 'IDC4-1': 16, 'IDC6-1': 1, MF5: syncPattern, D2: '1600.5' });
    const frameIdCounter = { bitOffset: 0, bits: 16, firstValue: 1, firstFrame: 0, direction: 'up' };
    expect(map).toMatchObject({ syncPattern, bitRate: 1600.5, frameIdCounter });
  });

  it.each([[{ D2: 20_000_000 }], [{ MF1: 559, MF2: 8960 }]])(
    'is Class II with %o, whatever it says',
    (changes) => {
      const notes = expect.stringContaining('says Class I, but');
      expect(withFormat({ TF: 'ONE', ...changes })).toMatchObject({ map: { formatClass: 2 }, notes });
    },
  );

  it.each([
    [{ MF4: 24, MF2: 152 }, 'X 2000/19 16', '24-bit sync pattern is no whole number'],
    [{ 'MFW1-1': 2, 'MFW2-1': 8, MF2: 152 }, 'X 2000/19 8', 'not all of one length'],
    [{ 'MF\\N': 512 }, 'X 100 16', '512 minor frames'],
  ])('cannot be a map with %o, yet gives its measurements', (changes, parameter, reason) => {
    expect(withFormat(changes)).toMatchObject({
      list: [parameter],
      noMapReason: expect.stringContaining(reason),
    });
  });

  it('names the signal features that a map does not record', () => {
    expect(withFormat({ D1: 'OTHER', F3: 'OD', CRC: 'C', 'AEF\\N': 1 }).notes).toMatch(
      /line code.*parity.*CRC.*embedded/,
    );
  });

  it('can be solved from with nothing moved', async () => {
    const { map, parameters } = read(
      tmats(measurement(1, 'A', { WP: 3, WI: 5 }) + measurement(2, 'B', { WP: 6, FP: 2, FI: 2 })),
    );
    const added = [...parameters, { name: 'NEW', rate: '50', bits: 16 }];
    const outcome = await solve({ parameters: added, options: DEFAULT_OPTIONS, keep: map });
    expect(outcome).toMatchObject({
      map: { bitRate: 16_000, placements: [...map!.placements, { name: 'NEW' }] },
    });
  });
});
