import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { actualRate } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { solveDac } from '../../../shared/solver/paper/dac.ts';
import { solveDcmOpt } from '../../../shared/solver/paper/dcm-opt.ts';
import { paperDesigns } from '../../../shared/solver/paper/frame-design.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { PAPER_CONSTRAINTS, problems, upTo } from '../../support/arbitraries.ts';
import {
  COINCIDENCE,
  listOfClasses,
  PAPER_EXAMPLE_1,
  PAPER_EXAMPLE_2,
  problemOf,
  solvedOf,
} from '../../support/problems.ts';

const SOLVERS = { dac: solveDac, ilp: solveDcmOpt };

function run(method: 'dac' | 'ilp', parameters: Parameter[], options: Partial<SolveOptions> = {}) {
  return SOLVERS[method](problemOf(parameters, { ...options, method, timeLimitSeconds: 120 }));
}

async function mapBy(method: 'dac' | 'ilp', parameters: Parameter[], options: Partial<SolveOptions> = {}) {
  const { map } = solvedOf(await run(method, parameters, options));
  expect(verifyMap(map, parameters, { ...options, pack: false })).toEqual([]);
  return map;
}

describe("the paper's examples", () => {
  it('example 1 at 2 frames/s is 42 words × 2 frames, 1,344 bit/s and 46.43%', async () => {
    const map = await mapBy('ilp', PAPER_EXAMPLE_1, { minorFrameRate: '2' });
    expect(map).toMatchObject({ minorFrameWords: 42, minorFrames: 2, bitRate: 1344 });
    expect((map.efficiency * 100).toFixed(2)).toBe('46.43');
    expect(actualRate(map, map.placements.slice(-1))).toBe('14');
  });

  it('example 1 as printed, with four parameters at 1 Hz, has the same frame at 47.62%', async () => {
    const map = await mapBy('ilp', listOfClasses([1, 4], [2, 2], [6, 1], [13, 2]), { minorFrameRate: '2' });
    expect(map).toMatchObject({ minorFrameWords: 42, minorFrames: 2, bitRate: 1344 });
    expect((map.efficiency * 100).toFixed(2)).toBe('47.62');
  });

  it('example 2 at 5 frames/s is 20 words by DCM-Opt', async () => {
    expect(await mapBy('ilp', PAPER_EXAMPLE_2, { minorFrameRate: '5' })).toMatchObject({
      minorFrameWords: 20,
    });
  });

  it('example 2 at 5 frames/s is 24 words by DaC: 2 subframes of 12, each 3 of 4', async () => {
    const map = await mapBy('dac', PAPER_EXAMPLE_2, { minorFrameRate: '5' });
    expect(map.minorFrameWords).toBe(24);
    expect(map.placements.map(({ wordInterval }) => wordInterval)).toEqual([24, 24, 24, 24, 12, 12, 12, 4]);
  });

  it('DCM-Opt moves on from the coincidence at 30 words to 60', async () => {
    const [first] = paperDesigns(problemOf(COINCIDENCE, { minorFrameRate: '10' }), 'ilp');
    expect(first).toMatchObject({ minorFrameWords: 30 });
    expect(await mapBy('ilp', COINCIDENCE, { minorFrameRate: '10' })).toMatchObject({ minorFrameWords: 60 });
  });

  it('DaC lengthens a subframe that leaves the sync no two adjacent words', async () => {
    const [first] = paperDesigns(problemOf(PAPER_EXAMPLE_1, { minorFrameRate: '1' }), 'dac');
    expect(first).toMatchObject({ minorFrameWords: 54 });
    expect(await mapBy('dac', PAPER_EXAMPLE_1, { minorFrameRate: '1' })).toMatchObject({
      minorFrameWords: 72,
    });
  });

  it('tries every requested rate, most efficient design first', async () => {
    const designs = [...paperDesigns(problemOf(PAPER_EXAMPLE_1), 'ilp')];
    const bitRates = designs.map(({ bitRate }) => bitRate);
    expect(bitRates).toEqual(bitRates.toSorted((a, b) => a - b));
    const frameRates = designs.map(({ bitRate, minorFrameWords }) => bitRate / minorFrameWords / 16);
    expect(new Set(frameRates)).toEqual(new Set([1, 2, 6, 13]));
    expect(await mapBy('ilp', PAPER_EXAMPLE_1)).toMatchObject({ bitRate: 1152 });
  });
});

describe.each(['dac', 'ilp'] as const)('%s', (method) => {
  it('rounds a fractional bit rate up to a whole one', async () => {
    expect(await mapBy(method, listOfClasses(['10/3', 1]))).toMatchObject({
      minorFrameWords: 4,
      bitRate: 214,
    });
  });

  it('lengthens the frame instead when the rate must be exact', async () => {
    const exact = [{ name: 'A', rate: '10/3', bits: 16, exact: true }];
    expect(await mapBy(method, exact)).toMatchObject({ minorFrameWords: 6, bitRate: 320 });
  });

  it('runs at the lowest allowed bit rate that works', async () => {
    expect(await mapBy(method, PAPER_EXAMPLE_2, { bitRates: [1000, 2048, 4096] })).toMatchObject({
      bitRate: 2048,
    });
  });

  it('counts untaken turns of a subcommutated slot as spare', async () => {
    const list = listOfClasses([1, 1], [4, 1]);
    const options = { minorFrameRate: '4', sparePercent: 15 };
    expect(await mapBy(method, list, options)).toMatchObject({ minorFrameWords: 5 });
    expect(await mapBy(method, list, { ...options, sparePercent: 16 })).toMatchObject({ minorFrameWords: 6 });
  });

  it.each<[string, Parameter[], Partial<SolveOptions>, string]>([
    [
      'length',
      listOfClasses([1, 520]),
      {},
      '523 words in a minor frame, 11 more than the 512 that Class I allows',
    ],
    [
      'thousands of rates',
      Array.from({ length: 6000 }, (_, i) => ({ name: `P${i}`, rate: String(i + 1), bits: 8 })),
      {},
      '6,000 or more words in a minor frame',
    ],
    ['depth', listOfClasses([1, 1], [300, 2]), {}, '300 minor frames, 44 more than the 256 that IRIG allows'],
    [
      'top rate',
      listOfClasses([80000, 1]),
      {},
      '5,120,000 bit/s, 120,000 more than the 5,000,000 that Class I',
    ],
    ['fixed rate', listOfClasses([10, 1]), { bitRates: [600] }, '640 bit/s, 40 more than the 600 asked for'],
    [
      'fixed length',
      listOfClasses([10, 3]),
      { minorFrameWords: 5 },
      '6 words in a minor frame, 1 more than the 5',
    ],
    [
      'duration',
      listOfClasses([0.5, 1]),
      { maxMajorFrameSeconds: '1' },
      'major frame of 2 s, longer than the 1 s',
    ],
    [
      'coincidence',
      COINCIDENCE,
      { minorFrameRate: '10', maxBitRate: 4000 },
      'more than the 4,000 set as the top',
    ],
    ['clash', COINCIDENCE, { frameIdWord: 2, reservedWords: [2] }, 'Word 2 cannot both hold the frame ID'],
  ])('names the limit when it has no map: %s', async (_, list, options, reason) => {
    expect(await run(method, list, options)).toMatchObject({
      status: 'impossible',
      reason: expect.stringContaining(reason),
    });
  });

  it('says what it cannot honour', async () => {
    const keep = await mapBy(method, PAPER_EXAMPLE_1);
    const list = [...PAPER_EXAMPLE_1, { name: 'VIDEO', rate: '9', bits: 16, kind: 'stream' as const }];
    const problem = problemOf(list, { method, formatClass: 2, pack: true, pins: [{ name: 'P1', word: 2 }] });
    expect(await SOLVERS[method]({ ...problem, keep })).toMatchObject({
      status: 'unsupported',
      reason: expect.stringMatching(/cannot pack .* stream \("VIDEO"\).* pin .* keep/),
    });
  });

  it('gives a map that the verifier accepts, or a reason, under any constraints that it honours', async () => {
    let solved = 0;
    await fc.assert(
      fc.asyncProperty(problems(upTo(3, PAPER_CONSTRAINTS), 1, 12), async (problem) => {
        const outcome = await SOLVERS[method](problem);
        if (outcome.status !== 'solved')
          return void expect(outcome.reason).toMatch(
            /frame (needs|has|keeps|samples)|cannot|no map in|No .*bit rate|one minor frame|power of two/,
          );
        solved++;
        expect(verifyMap(outcome.map, problem.parameters, problem.options)).toEqual([]);
      }),
      { numRuns: method === 'dac' ? 300 : 80 },
    );
    expect(solved).toBeGreaterThan(20);
  });
});

it('DCM-Opt says so when every legal design has a coincidence', async () => {
  expect(await run('ilp', COINCIDENCE, { minorFrameRate: '10', minorFrameWords: 30 })).toMatchObject({
    status: 'impossible',
    reason: expect.stringContaining('cannot avoid each other in any legal frame that it designs (1 tried)'),
  });
});
