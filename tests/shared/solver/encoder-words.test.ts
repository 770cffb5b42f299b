import { describe, expect, it } from 'vitest';
import { efficiencyOf } from '../../../shared/analysis/bit-usage.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import { parseOptions } from '../../../shared/model/validation/options.ts';
import { solve } from '../../../shared/solver/solve.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { findMap } from '../../support/brute-force/search.ts';
import { listOfClasses, problemOf, solvedOf } from '../../support/problems.ts';
import { placement, smallMap } from '../formats/export/small-map.ts';

const LIST = listOfClasses([20, 2], [5, 3]);
const ALL: Partial<SolveOptions> = {
  timeWords: 'bcd',
  timeWordsRate: '10',
  majorFrameCounter: true,
  syncPattern: 'EB90',
  lineCode: 'BIO-L',
  randomize: true,
  fillWord: '5555',
};
const solved = async (options: Partial<SolveOptions>, keep?, list = LIST) =>
  solvedOf(await solve({ ...problemOf(list, { minorFrames: 4, ...options }), keep }));

describe('time words and a major frame counter', () => {
  it('have their price stated, each and together', async () => {
    const options = {
      timeWords: 'binary',
      majorFrameCounter: true,
      minorFrames: 1,
      minorFrameRate: '10',
    } as const;
    const { map, ruleCosts } = await solved(options, undefined, listOfClasses([10, 5]));
    expect(
      ruleCosts!.map(({ rules, bitRate, proven }) => [rules, (map.bitRate - bitRate) / 160, proven]),
    ).toEqual([
      [['timeWords'], 3, true],
      [['majorFrameCounter'], 1, true],
      [['timeWords', 'majorFrameCounter'], 4, true],
    ]);
  });

  it('cost four words of a single frame, and are in neither the placements nor the list', async () => {
    const list = [{ name: 'High time word', rate: '10', bits: 16 }];
    const { map } = await solved(
      { timeWords: 'binary', majorFrameCounter: true, minorFrames: 1, minorFrameWords: 8 },
      undefined,
      list,
    );
    expect(map).toMatchObject({
      bitRate: 8 * 16 * 10,
      optimal: true,
      parameters: list,
      efficiency: efficiencyOf(1280, list),
    });
    expect([map.placements.length, map.overheadWords!.length]).toEqual([1, 4]);
  });

  it.each([2, 3, 4])('leave no slower map of %i frames, by brute force', async (minorFrames) => {
    const list = listOfClasses([10, 1]);
    const frame = { minorFrames, minorFrameWords: 8 };
    const { map } = await solved(
      { ...frame, timeWords: 'binary', timeWordsRate: '7', majorFrameCounter: true },
      undefined,
      list,
    );
    const asParameters = [
      ...list,
      { name: 'TIME', rate: '7', bits: 48 },
      { name: 'COUNT', rate: '0.001', bits: 16 },
    ];
    expect(findMap(problemOf(asParameters, frame), map.bitRate)).toBeDefined();
    expect(findMap(problemOf(asParameters, frame), map.bitRate - 1)).toBeUndefined();
    expect(map.optimal).toBe(true);
  });

  it.each([8, 12, 32])('fit packed words of %i bits', async (wordBits) => {
    const { map } = await solved({
      wordBits,
      pack: true,
      timeWords: 'binary',
      majorFrameCounter: true,
      minorFrames: 1,
      minorFrameWords: 24,
    });
    expect(map.overheadWords!.map(({ bits }) => bits)).toEqual([16, 16, 16, wordBits]);
  });

  it('are named as what to drop, and never offered as parameters to leave out', async () => {
    const outcome = await solve(
      problemOf(LIST, { timeWords: 'binary', timeWordsRate: '500', minorFrames: 4, bitRates: [6400] }),
    );
    const remedies = outcome.status === 'solved' ? [] : outcome.remedies;
    expect(remedies.map(({ message }) => message)).toContain('Drop the time words.');
    expect(remedies.flatMap(({ exclude = [] }) => exclude).join()).not.toContain('time');
  });

  it("are not placed by the paper's methods", async () => {
    const outcome = await solve(problemOf(LIST, { method: 'dac', minorFrames: 4, majorFrameCounter: true }));
    expect(outcome).toMatchObject({ status: 'unsupported', remedies: [{ set: { method: 'best' } }] });
  });
});

describe('a kept map', () => {
  it('keeps its overhead words and its signal unless the options say otherwise', async () => {
    const { map } = await solved(ALL);
    const again = await solved({}, map);
    expect(again.keep).toMatchObject({ frameKept: true, moved: [] });
    expect(again.map).toMatchObject({ overheadWords: map.overheadWords, lowerBound: 0 });
    expect(verifyMap(again.map, LIST, ALL)).toEqual([]);
    const off = { timeWords: 'none', majorFrameCounter: false, randomize: false, lineCode: 'NRZ-L' } as const;
    expect(Object.keys((await solved(off, map)).map).join()).not.toMatch(
      /overhead|timeFormat|randomized|lineCode/,
    );
  });

  it('says so when its sync pattern and fill word do not suit a new word length', async () => {
    const { map } = await solved({ syncPattern: 'FE6B2841', fillWord: 'AAAA' });
    expect((await solved({ wordBits: 8, syncBits: 24 }, map)).keep!.message).toMatch(
      /kept sync pattern.*fill word AAAA/,
    );
    expect((await solved({}, map)).keep!.message).not.toMatch(/sync|fill/);
  });

  it('keeps time words that lie apart, or else moves them and says so', async () => {
    const overheadWords = Object.entries({ timeHigh: 9, timeLow: 4, timeMicroseconds: 6 }).map(
      ([role, word]) => {
        const { name, ...place } = placement('', word);
        return { role, ...place };
      },
    );
    const kept = smallMap([placement('A', 3)], { overheadWords });
    const list = [{ name: 'A', rate: '100', bits: 16 }];
    expect((await solved({}, kept, list)).map.overheadWords).toEqual(overheadWords);
    expect((await solved({ reservedWords: [8] }, kept, list)).keep!.moved).toContain('High time word');
  });
});

describe('the verifier', () => {
  it('names each option that a map does not meet', async () => {
    const [plain, full] = [(await solved({})).map, (await solved(ALL)).map];
    expect(full).toMatchObject({ syncWords: 1, syncPattern: '1110101110010000' });
    expect(verifyMap(plain, LIST, ALL).map(({ code, option }) => `${code} ${option}`)).toEqual(
      Object.keys(ALL).map((name) => `option ${name}`),
    );
    const others = {
      timeWords: 'binary',
      timeWordsRate: '999',
      majorFrameCounter: false,
      randomize: false,
    } as const;
    expect(verifyMap(full, LIST, others).map(({ option }) => option)).toEqual(Object.keys(others));
    const codesOf = (overheadWords) => verifyMap({ ...full, overheadWords }, LIST).map(({ code }) => code);
    expect(codesOf(full.overheadWords!.slice(1))).toEqual(['frame']);
    expect(codesOf([{ ...full.overheadWords![3], word: 0 }])).toEqual(['overlap']);
  });
});

it.each([
  [{ syncPattern: 'FAF320' }, /must fill whole 16-bit words/],
  [{ syncPattern: 'EB90', syncBits: 32 }, /has 16 bits, but the sync length is 32/],
  [{ syncPattern: 'EB9G' }, /must be hex digits/],
  [{ fillWord: 'AAAA', wordBits: 12 }, /does not fit a 12-bit word/],
  [{ timeWordsRate: 10 }, /a rate, but no format/],
  [{ lineCode: 'RNRZ-L', randomize: false }, /always randomized/],
])('refuses the options %o', (options, message) => {
  expect(() => parseOptions(options)).toThrow(message);
});
