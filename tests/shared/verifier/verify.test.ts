import { describe, expect, it } from 'vitest';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { SAMPLE_LIST, SAMPLE_MAP, withParameter, withPlacement } from '../../support/sample-map.ts';

function faultsOf(map: Partial<DataCycleMap>, list = SAMPLE_LIST, options: Partial<SolveOptions> = {}) {
  const faults = verifyMap({ ...SAMPLE_MAP, ...map, efficiency: 0 }, list, options);
  return faults.map(({ code, message }) => `${code}: ${message}`);
}

const containing = (text: string) => expect.stringContaining(text);
const [FAST, ...OTHERS] = SAMPLE_MAP.placements;

describe('a right map', () => {
  it('has no faults under every option that it meets', () => {
    const options: Partial<SolveOptions> = {
      ...{
        wordBits: 16,
        syncBits: 32,
        formatClass: 1,
        pack: true,
        bitRates: [8000, 16_000],
        maxBitRate: 16_000,
      },
      ...{ minorFrameRate: '100', minorFrameWords: 10, minorFrames: 2, maxMajorFrameSeconds: '0.02' },
      ...{ frameIdWord: 1, reservedWords: [8], sparePercent: 15 },
      pins: [
        { name: 'FAST', word: 2 },
        { name: 'FLAG', word: 5, frame: 2, bitOffset: 12 },
      ],
    };
    expect(verifyMap(SAMPLE_MAP, withParameter('FAST', { exact: true }), options)).toEqual([]);
  });

  it('may fill the largest legal frame', () => {
    const list = Array.from({ length: 2044 * 16 }, (_, index) => ({ name: `P${index}`, rate: '1', bits: 8 }));
    const placements = list.map(({ name, bits }, index) => {
      return {
        name,
        bits,
        word: 4 + (index >> 4),
        frame: index % 16,
        bitOffset: 0,
        wordInterval: 2048,
        frameInterval: 16,
      };
    });
    const frame = { wordBits: 8, minorFrameWords: 2048, minorFrames: 256, syncWords: 3, frameIdWord: 3 };
    const map = { ...frame, bitRate: 2048 * 8 * 16, placements };
    expect(faultsOf(map, list, { formatClass: 2 })).toEqual([]);
    expect(faultsOf(map, list, { formatClass: 1 })).toEqual([
      'class-limit: The minor frame has 16,384 bits; Class I allows 8,192.',
      containing('2,046 words'),
    ]);
  });
});

describe('faults of the frame', () => {
  it.each<[Partial<DataCycleMap>, string]>([
    [{ minorFrames: 1e9 }, 'frame: A major frame of 10 words × 1,000,000,000 frames'],
    [{ minorFrameWords: 2.5 }, 'frame: minorFrameWords is 2.5'],
    [{ wordBits: NaN }, 'frame: wordBits is NaN'],
    [{ bitRate: Infinity }, 'frame: Infinity bit/s'],
    [{ syncWords: 11 }, 'frame: The sync pattern takes 11 words'],
    [{ bitRate: 16_000.5 }, 'frame: The bit rate, 16000.5 bit/s, is not a whole number'],
    [{ bitRate: 9 }, 'frame: The bit rate is 9 bit/s; the least is 10'],
    [{ minorFrames: 258 }, 'frame: The major frame has 258 minor frames'],
    [{ wordBits: 33 }, 'frame: Words have 33 bits'],
    [
      { bitRate: 5_000_001, formatClass: 1 },
      'class-limit: The bit rate is 5,000,001 bit/s; Class I allows 5,000,000',
    ],
    [{ minorFrameWords: 1030 }, 'class-limit: The minor frame has 16,480 bits; Class II allows 16,384'],
    [{ wordBits: 8, syncWords: 1 }, 'sync: The sync pattern has 8 bits'],
    [{ syncWords: 3 }, 'sync: The sync pattern has 48 bits'],
    [{ syncPattern: '1110101110010000' }, 'sync: The sync pattern must be 32 0s and 1s'],
    [{ frameIdWord: null }, 'frame-id: The map has no frame ID'],
    [{ frameIdWord: 1 }, 'frame-id: The frame ID is in word 0, but the data words are 1 to 8'],
    [{ frameIdWord: 10 }, 'frame-id: The frame ID is in word 9'],
    [{ reservedWords: [6] }, 'reserved: Word 5 is reserved, but "SLOW" is at word 5, frame 2'],
    [{ lowerBound: 16_001 }, 'claim: The map claims a lower bound of 16,001 bit/s'],
    [{ optimal: true }, 'claim: The map claims to be optimal'],
  ])('%j', (change, fault) => expect(faultsOf(change)).toContainEqual(containing(fault)));

  it('refuses a frame ID counter that cannot count the frames or overruns its word', () => {
    const counter = { bitOffset: 15, bits: 1, firstValue: 0, firstFrame: 0, direction: 'up' as const };
    expect(faultsOf({ frameIdCounter: counter })).toEqual([]);
    expect(faultsOf({ frameIdCounter: counter, minorFrames: 4 })).toEqual([containing('cannot count 4')]);
    expect(faultsOf({ frameIdCounter: { ...counter, bits: 2 } })).toEqual([containing('does not fit')]);
  });

  it("lets the top rate option replace the class's", () => {
    expect(faultsOf({ bitRate: 8_000_000, formatClass: 1 }, SAMPLE_LIST, { maxBitRate: 10_000_000 })).toEqual(
      [],
    );
  });

  it('takes an efficiency that fits the list, or the list that the map records', () => {
    const slower = withParameter('FAST', { rate: '100' });
    expect(verifyMap(SAMPLE_MAP, slower)).toEqual([
      { code: 'claim', message: 'The map claims an efficiency of 38.63%, but has 28.63%.' },
    ]);
    expect(verifyMap({ ...SAMPLE_MAP, parameters: SAMPLE_LIST }, slower)).toEqual([]);
  });
});

describe('faults of a placement', () => {
  it.each<[string, Partial<DataCycleMap>, string]>([
    ['missing', { placements: OTHERS }, 'missing: "FAST" is missing'],
    [
      'extra',
      { placements: [...SAMPLE_MAP.placements, { ...OTHERS[1]!, name: 'X', word: 7 }] },
      'unrequested: "X"',
    ],
    [
      'twice',
      { placements: [3, 8].map((word) => ({ ...FAST!, word, wordInterval: 10 })).concat(OTHERS) },
      'spacing: "FAST" is placed 2 times',
    ],
    ['size', withPlacement('WIDE', { bits: 16 }), 'size: "WIDE" has 16 bits in the map, but asks for 24'],
    ['on the sync', withPlacement('FAST', { word: 1, wordInterval: 5 }), 'overlaps the sync pattern'],
    [
      'on the frame ID',
      withPlacement('SLOW', { word: 2 }),
      'overlap: "SLOW" overlaps the frame ID at word 1, frame 2',
    ],
    [
      'on a later sample',
      withPlacement('SLOW', { word: 8 }),
      'overlap: "SLOW" overlaps "FAST" at word 7, frame 2',
    ],
    [
      'by one bit',
      withPlacement('FLAG', { bitOffset: 11 }),
      '"FLAG" overlaps "SLOW" at word 5, frame 2, bit 12',
    ],
    ['straddling', withPlacement('FLAG', { bitOffset: 15 }), 'position: "FLAG" starts inside a word'],
    ['past the end', withPlacement('WIDE', { word: 9 }), 'position: "WIDE" runs past the end'],
    ['outside', withPlacement('SLOW', { frame: 2 }), 'position: "SLOW" starts outside the frame'],
    ['negative', withPlacement('SLOW', { word: -1 }), 'position: "SLOW" has word -1'],
    ['no interval', withPlacement('FAST', { wordInterval: 0 }), 'position: "FAST" has wordInterval 0'],
    ['uneven words', withPlacement('FAST', { wordInterval: 4 }), 'interval of 4 words does not divide'],
    ['uneven frames', withPlacement('SLOW', { frameInterval: 3 }), 'interval of 3 frames does not divide'],
    [
      'in bursts',
      withPlacement('FAST', { frameInterval: 2 }),
      'repeats within a minor frame, yet skips frames',
    ],
    ['late start', withPlacement('FAST', { word: 8 }), 'comes after its first interval'],
    [
      'slow',
      withPlacement('FAST', { wordInterval: 10 }),
      'too-slow: "FAST" is sampled at 100 Hz, slower than the 200',
    ],
  ])('%s', (_, change, fault) => expect(faultsOf(change)).toEqual([containing(fault)]));

  it('sees a shortfall that floating point would hide', () => {
    expect(faultsOf({}, withParameter('FAST', { rate: '200.00000000000000000001' }))).toEqual([
      containing('too-slow'),
    ]);
  });

  it('holds an exact parameter to its rate', () => {
    expect(faultsOf({}, withParameter('SLOW', { exact: true }))).toEqual([
      'not-exact: "SLOW" is sampled at 50 Hz, but must be at exactly 40 Hz.',
    ]);
  });
});

describe('constraints', () => {
  it.each<[Partial<SolveOptions>, string]>([
    [{ wordBits: 12 }, 'option: The word length in bits is 16, but must be 12'],
    [{ syncBits: 16 }, 'option: The sync length in bits is 32, but must be 16'],
    [{ bitRates: [8000, 32_000] }, 'but must be 8,000 or 32,000'],
    [{ maxBitRate: 15_999 }, 'above the top rate of 15,999'],
    [{ minorFrameRate: '50' }, 'The minor frame rate is 100 a second, but must be 50'],
    [{ minorFrameWords: 8 }, 'length in words is 10, but must be 8'],
    [{ minorFrames: 4 }, 'minor frames is 2, but must be 4'],
    [{ maxMajorFrameSeconds: '0.019' }, 'lasts 0.02 s'],
    [{ frameIdWord: 2 }, 'The frame ID word is 1, but must be 2'],
    [{ pack: false }, 'packing: "FLAG" starts inside a word, at word 5, frame 2, bit 13'],
    [{ pins: [{ name: 'FAST', word: 7 }] }, 'pin: "FAST" is pinned to word 7, frame 1, but starts at word 2'],
    [{ pins: [{ name: 'SLOW', word: 5 }] }, 'but starts at word 5, frame 2'],
    [{ pins: [{ name: 'FLAG', word: 5, frame: 2 }] }, 'but starts at word 5, frame 2, bit 13'],
    [{ pins: [{ name: 'GONE', word: 5 }] }, 'has no place in the map'],
    [{ reservedWords: [1] }, 'Word 1 is reserved, but the frame ID is'],
    [{ reservedWords: [9] }, 'must reserve word 9, but the data words are 1 to 8'],
    [{ sparePercent: 26 }, "spare: 5 of the major frame's 20 words are spare; 26% needs 6"],
    [{ sparePercent: 16, reservedWords: [8] }, "spare: 3 of the major frame's 20 words"],
  ])('%j', (options, fault) => expect(faultsOf({}, SAMPLE_LIST, options)).toEqual([containing(fault)]));

  const grouped = (...names: string[]): Parameter[] =>
    SAMPLE_LIST.map((each) => (names.includes(each.name) ? { ...each, group: 'G' } : each));

  it('wants a group packed tight with packing, word by word without, and either when that is not stated', () => {
    const list = grouped('SLOW', 'FLAG');
    const apart = withPlacement('FLAG', { word: 7, bitOffset: 0 });
    expect([faultsOf({}, list), faultsOf(apart, list)]).toEqual([[], []]);
    expect([faultsOf({}, list, { pack: true }), faultsOf(apart, list, { pack: false })]).toEqual([[], []]);
    expect(faultsOf(apart, list, { pack: true })).toEqual([
      containing('follow "SLOW" at word 5, frame 2, bit 13'),
    ]);
  });

  it('refuses a group with a gap, in another order, in other frames or at two rates', () => {
    const list = grouped('SLOW', 'FLAG');
    expect(faultsOf(withPlacement('FLAG', { bitOffset: 13 }), list)).toEqual([
      containing('must follow "SLOW"'),
    ]);
    expect(faultsOf(withPlacement('FLAG', { frame: 0 }), list)).toEqual([containing('must follow "SLOW"')]);
    expect(faultsOf({}, list.toReversed())).toContainEqual(
      containing("start the group on a word's first bit"),
    );
    expect(faultsOf({}, grouped('WIDE', 'SLOW'))).toEqual([containing('at the same rate as "WIDE"')]);
  });

  it('adds up the placements of a stream, in Class II and in words of its own', () => {
    const list = withParameter('FAST', { kind: 'stream', rate: '300', exact: true });
    const map = { placements: [...SAMPLE_MAP.placements, { ...FAST!, word: 9, wordInterval: 10 }] };
    expect(faultsOf(map, list, { formatClass: 2 })).toEqual([]);
    expect(faultsOf({}, list)).toEqual([containing('too-slow')]);
    expect(faultsOf(map, list, { formatClass: 1 })).toEqual([
      'stream: "FAST" is a stream, which needs Class II.',
    ]);
    expect(faultsOf({}, withParameter('SLOW', { kind: 'stream' }))).toEqual([
      containing('"FLAG" overlaps "SLOW"'),
    ]);
  });
});

describe('an imported map', () => {
  const irregular = { ...withPlacement('FAST', { wordInterval: 4 }), frameIdWord: null, bitRate: 16_000.5 };

  it('may be unevenly spaced, lack a frame ID and have a fractional bit rate', () => {
    expect(faultsOf({ ...irregular, method: 'imported' })).toEqual([]);
    expect(faultsOf(irregular)).toHaveLength(3);
  });

  it('must still carry each rate with no overlap', () => {
    const map = {
      ...withPlacement('FAST', { wordInterval: 2 }),
      method: 'imported' as const,
      bitRate: 15_000,
    };
    expect(faultsOf(map)).toEqual(
      expect.arrayContaining([containing('too-slow: "WIDE"'), containing('overlap')]),
    );
  });
});
