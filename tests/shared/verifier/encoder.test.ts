import { expect, it } from 'vitest';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import { parseOptions, parseStatedOptions } from '../../../shared/model/validation/options.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';

const LIST = [{ name: 'A', rate: '1', bits: 16 }];

/** 12 words × 4 frames, 10 major frames a second, with A twice a frame. */
function faultsOf(changes: Partial<DataCycleMap>, options: Partial<SolveOptions>, wordInterval = 6) {
  const map: DataCycleMap = {
    ...{ formatVersion: 1, method: 'edited', efficiency: 0, lowerBound: 0, optimal: false },
    ...{ wordBits: 16, bitRate: 7680, minorFrameWords: 12, minorFrames: 4, syncWords: 2, frameIdWord: 2 },
    placements: [{ name: 'A', bits: 16, word: 3, bitOffset: 0, frame: 0, wordInterval, frameInterval: 1 }],
    ...changes,
  };
  return verifyMap(map, LIST, options);
}

it('passes a map that keeps every rule', () => {
  const rules = { clock: 76_800, bitRateStep: 256, wholeSecond: true, maxMinorFrameBits: 192 };
  expect(faultsOf({}, { ...rules, powerOfTwo: 'rates', noFrameId: false })).toEqual([]);
  expect(faultsOf({ bitRate: 256 }, { wholeSecond: true })).toEqual([]);
  expect(faultsOf({ minorFrames: 1, frameIdWord: null }, { noFrameId: true })).toEqual([]);
});

it.each<[Partial<SolveOptions>, Partial<DataCycleMap>, string, number?]>([
  [{ clock: 10_000 }, {}, 'does not divide the clock of 10,000 Hz'],
  [{ bitRateStep: 1000 }, {}, 'not a multiple of 1,000'],
  [{ powerOfTwo: 'depth' }, { minorFrames: 6 }, 'has 6 minor frames, which is not a power of two'],
  [{ powerOfTwo: 'rates' }, {}, '"A" is sampled at 3 times the minor frame rate', 4],
  [{ wholeSecond: true }, { bitRate: 1152 }, 'lasts 2/3 s'],
  [{ maxMinorFrameBits: 191 }, {}, 'has 192 bits, but may have at most 191'],
  [{ noFrameId: true }, {}, 'has 4 minor frames, but must have one'],
  [{ noFrameId: true }, { minorFrames: 1 }, 'Word 1 holds a frame ID'],
])('names the option %o, for an imported map too', (options, changes, text, wordInterval) => {
  for (const method of ['edited', 'imported'] as const) {
    expect(faultsOf({ ...changes, method }, options, wordInterval)).toMatchObject([
      { code: 'option', option: Object.keys(options)[0], message: expect.stringContaining(text) },
    ]);
  }
});

it("takes a minor frame past IRIG's limit only where the option allows it", () => {
  const long = { minorFrameWords: 1500 };
  expect(faultsOf(long, { formatClass: 2 })).toMatchObject([{ code: 'class-limit' }]);
  expect(faultsOf(long, { formatClass: 1, maxMinorFrameBits: 24_000 })).toEqual([]);
});

it('keeps "off" in an override, and drops it from the options in force', () => {
  const off = { wholeSecond: false, noFrameId: false };
  expect(parseStatedOptions(off)).toEqual(off);
  expect(parseOptions(off)).toEqual(parseOptions({}));
  expect(() => parseOptions({ maxMinorFrameBits: 65_537 })).toThrow('from 24 to 65,536');
  expect(() => parseOptions({ powerOfTwo: 'words' })).toThrow('must be depth or rates');
});
