import { expect, test } from 'vitest';
import { fullSummary } from '../../../server/cli/solve-summary.ts';
import { readMapFile, writeMapFile } from '../../../shared/formats/map-file/map-file.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Unsolved } from '../../../shared/model/outcome.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { solve } from '../../../shared/solver/solve.ts';
import { judgeRemedy } from '../../support/judge-best.ts';
import { listOfClasses, problemOf, solvedOf } from '../../support/problems.ts';

const LIST = listOfClasses([100, 4], [20, 25], [1, 100]);
const METHODS = ['best', 'dac', 'ilp'] as const;

const problem = (options: Partial<SolveOptions>, list: Parameter[] = LIST) =>
  problemOf(list, { timeLimitSeconds: 100, ...options });
const solved = async (options: Partial<SolveOptions>, list?: Parameter[]) =>
  solvedOf(await solve(problem(options, list)));

test.each(METHODS)('%s makes one minor frame with no frame ID', async (method) => {
  const { map } = await solved({ method, noFrameId: true, minorFrameRate: '10' }, listOfClasses([10, 4]));
  expect(map).toMatchObject({ minorFrameWords: 6, minorFrames: 1, frameIdWord: null, bitRate: 960 });
});

test.each(METHODS)("%s makes a frame past IRIG's limit, and the summary says so", async (method) => {
  const long = problem(
    { method, maxMinorFrameBits: 24_000, minorFrameRate: '200' },
    listOfClasses([200, 1247]),
  );
  const outcome = solvedOf(await solve(long));
  expect(readMapFile(writeMapFile(outcome.map))).toMatchObject({ minorFrameWords: 1250, bitRate: 4_000_000 });
  expect(fullSummary(outcome, long)).toContain("20,000 bits, which is past IRIG's limit of 16,384 bits");
});

test.each(METHODS)('%s says what a rule costs', async (method) => {
  const free = await solved({ method });
  const ruled = await solved({ method, clock: 1_000_000 });
  expect(free.ruleCosts).toBeUndefined();
  expect(ruled.ruleCosts).toMatchObject([
    { rules: ['clock'], bitRate: free.map.bitRate, proven: method === 'best' },
  ]);
  const extra = (ruled.map.bitRate - free.map.bitRate).toLocaleString('en-US');
  expect(fullSummary(ruled, problem({ method }))).toMatch(
    new RegExp(`The clock costs (about )?${extra} bit/s`),
  );
});

test('rules that hide each other are priced together, and one that costs nothing is not named', async () => {
  const { ruleCosts } = await solved({ clock: 50_000, bitRateStep: 25_000 }, listOfClasses([100, 10]));
  expect(ruleCosts!.at(-1)!.rules).toEqual(['clock', 'bitRateStep']);
  expect((await solved({ bitRateStep: 2 })).ruleCosts).toBeUndefined();
});

test.each<[Partial<SolveOptions>, string, string]>([
  [{ clock: 10_000 }, 'than the highest bit rate that the clock gives', 'Drop the clock.'],
  [{ clock: 4096, bitRateStep: 7 }, 'No bit rate divides the clock', 'Drop the clock.'],
  [
    { bitRates: [20_011], wholeSecond: true },
    'No allowed frame repeats on the second',
    'Drop the whole-second rule.',
  ],
  [{ minorFrames: 12, powerOfTwo: 'depth' }, 'and 12 is not', 'Drop the power-of-two rule.'],
  [
    { noFrameId: true, bitRates: [24_000], minorFrameRate: '20' },
    'It would fit without',
    'Drop the rule of one frame with no ID.',
  ],
  [{ minorFrameWords: 1250, formatClass: 2 }, 'more than Class II allows', "past IRIG's limit"],
  [
    { clock: 100, noFrameId: true, minorFrames: 2 },
    'one minor frame, not 2',
    'Drop the clock and the rule of one frame with no ID.',
  ],
])('names the rule to loosen under %o', async (options, reason, advice) => {
  const outcome = (await solve(problem(options))) as Unsolved;
  expect(outcome).toMatchObject({ status: 'impossible', reason: expect.stringContaining(reason) });
  expect(outcome.remedies.map(({ message }) => message)).toContainEqual(expect.stringContaining(advice));
  await judgeRemedy(
    problem(options),
    outcome.remedies.find(({ message }) => message.includes(advice))!,
  );
});
