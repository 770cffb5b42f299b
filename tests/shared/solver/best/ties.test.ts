import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import { optionsFor, type Problem } from '../../../../shared/model/outcome.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { problems, upTo } from '../../../support/arbitraries.ts';
import { findMap, TOO_LARGE } from '../../../support/brute-force/search.ts';
import { countAsAsked, isOnTheSecond } from '../../../support/map-merit.ts';
import { listOfClasses, problemOf, solvedOf } from '../../../support/problems.ts';

const best = async (parameters: Parameter[], options: Partial<SolveOptions> = {}) =>
  solvedOf(await solve(problemOf(parameters, { timeLimitSeconds: 100, ...options })));

test('a shorter frame does not win by sampling faster than asked', async () => {
  const list = listOfClasses([1, 30], [5, 12], [12.5, 9], [50, 5]);
  const { map } = await best(list, { bitRates: [64_000] });
  expect(countAsAsked(map, list)).toBe(list.length);
});

test('with all else equal it takes the shorter major frame, with the frame ID in word 1', async () => {
  const { map } = await best(listOfClasses([10, 5]), { bitRates: [1280] });
  expect(map).toMatchObject({ minorFrameWords: 8, minorFrames: 1, frameIdWord: 2 });
});

test('it deepens a frame to repeat on the second', async () => {
  const { map } = await best(listOfClasses([1.5, 5]), { minorFrameWords: 8 });
  expect(map).toMatchObject({ bitRate: 192, minorFrames: 3 });
});

/** Whether the brute force has a map at this bit rate with these parameters exact, under more options. */
function exists({ parameters, options }: Problem, exact: Parameter[], more: Partial<SolveOptions>) {
  const held = parameters.map((each) => (exact.includes(each) ? { ...each, exact: true } : each));
  const map = findMap({ parameters: held, options: { ...options, ...more } });
  return map !== undefined && map !== TOO_LARGE;
}

test('the brute force finds no map of the same bit rate that comes earlier in the order', async () => {
  const constraints = upTo(1, [
    'group',
    'reserved',
    'spare',
    'powerOfTwoDepth',
    'powerOfTwoRates',
    'bitRateStep',
  ]);
  let judged = 0;
  await fc.assert(
    fc.asyncProperty(problems(constraints, 2, 4), async ({ parameters, options }) => {
      const small = { ...options, maxMinorFrameBits: 24 * options.wordBits };
      const outcome = await solve({ parameters, options: { ...small, timeLimitSeconds: 100 } });
      if (outcome.status !== 'solved') return;
      const { map } = outcome;
      const problem = { parameters, options: { ...small, bitRates: [map.bitRate] } };
      const count = countAsAsked(map, parameters);
      const wholeSecond = isOnTheSecond(map);
      for (let subset = 0; subset < 2 ** parameters.length; subset++) {
        const exact = parameters.filter((_, index) => (subset >> index) & 1);
        if (exact.length === count + 1) expect(exists(problem, exact, {}), 'more as asked').toBe(false);
        if (exact.length !== count) continue;
        if (!wholeSecond) expect(exists(problem, exact, { wholeSecond: true }), 'on the second').toBe(false);
        const frameIdWord = map.frameIdWord === map.syncWords ? 1 : undefined;
        if (!frameIdWord)
          expect(exists(problem, exact, { wholeSecond, frameIdWord: 1 }), 'ID first').toBe(false);
        const shorter = `${map.minorFrameWords * map.minorFrames * map.wordBits - 1}/${map.bitRate}`;
        expect(
          exists(problem, exact, { wholeSecond, frameIdWord, maxMajorFrameSeconds: shorter }),
          'shorter',
        ).toBe(false);
      }
      judged++;
    }),
    { numRuns: Number(process.env.TIE_RUNS ?? 25) },
  );
  expect(judged).toBeGreaterThan(15);
});

const ODD = listOfClasses([100, 20], [49, 30], [5, 40], [1, 25]);
const NEARLY_ROUND = listOfClasses([100.16, 40], [5.008, 300]);

test('it offers a map on the second, and the options that it names give that map', async () => {
  const { map, alternatives } = await best(NEARLY_ROUND);
  expect(isOnTheSecond(map)).toBe(false);
  const offer = alternatives.find(({ offers }) => offers?.includes('on-the-second'))!;
  expect(offer.bitRate).toBe((await best(NEARLY_ROUND, { wholeSecond: true })).map.bitRate);
  const { map: offered } = await best(NEARLY_ROUND, optionsFor(offer));
  expect([offered.bitRate, isOnTheSecond(offered)]).toEqual([offer.bitRate, true]);
});

test('it offers a map with every rate as asked, and the options that it names give that map', async () => {
  const list = listOfClasses([100, 4], [20, 40], [8, 1], [1, 70]);
  const { map, alternatives } = await best(list);
  expect(countAsAsked(map, list)).toBeLessThan(list.length);
  const offer = alternatives.find(({ offers }) => offers?.includes('as-asked'))!;
  const { map: offered } = await best(list, optionsFor(offer));
  expect([offered.bitRate, countAsAsked(offered, list)]).toEqual([offer.bitRate, list.length]);
});

test('it offers neither where that would cost far more, or the map has it already', async () => {
  expect((await best(ODD)).alternatives.flatMap(({ offers = [] }) => offers)).not.toContain('as-asked');
  expect((await best(listOfClasses([10, 5]))).alternatives.flatMap(({ offers = [] }) => offers)).toEqual([]);
});
