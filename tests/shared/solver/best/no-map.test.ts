import { expect, test } from 'vitest';
import type { SolveOptions } from '../../../../shared/model/options.ts';
import type { Unsolved } from '../../../../shared/model/outcome.ts';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { judgeRemedy } from '../../../support/judge-best.ts';
import { listOfClasses, PAPER_EXAMPLE_1, problemOf } from '../../../support/problems.ts';

const one = (name: string, more: Partial<Parameter> = {}): Parameter => ({
  name,
  rate: '10',
  bits: 16,
  ...more,
});
const DISCRETES = Array.from({ length: 32 }, (_, index) => one(`D${index}`, { bits: 1 }));

test.each<[string, Parameter[], Partial<SolveOptions>, string, string]>([
  [
    'a fixed bit rate',
    PAPER_EXAMPLE_1,
    { bitRates: [800] },
    'needs 832 bit/s, which is 32 (4.00%) more than the fixed bit rate of 800 bit/s',
    'Run the link at 832 bit/s.',
  ],
  [
    'the top rate of Class I',
    listOfClasses([100_000, 4]),
    {},
    "more than Class I's top bit rate of 5,000,000",
    'Use Class II',
  ],
  [
    'too many discretes',
    DISCRETES,
    { maxBitRate: 1000 },
    'more than the top bit rate of 1,000',
    'Pack short parameters',
  ],
  [
    'one costly parameter',
    [one('SLOW'), one('HOG', { rate: '1000' })],
    { maxBitRate: 1000 },
    'more than the top bit rate',
    'Leave out the costliest parameter: "HOG".',
  ],
  [
    'a slow minor frame rate',
    listOfClasses([10, 60]),
    { minorFrameRate: '1' },
    'more in it. It would fit without the fixed minor frame rate.',
    'Drop the fixed minor frame rate.',
  ],
  [
    'a stream in Class I',
    [one('A'), one('VOICE', { kind: 'stream' })],
    {},
    '"VOICE" is a stream',
    'Use Class II',
  ],
  [
    'two pins on one word',
    [one('A'), one('B')],
    { pins: ['A', 'B'].map((name) => ({ name, word: 4 })) },
    'Word 4 of frame 1 is wanted for both "A" and "B".',
    'Unpin "A".',
  ],
  [
    'a pin on a reserved word',
    [one('A')],
    { pins: [{ name: 'A', word: 2, frame: 3 }], reservedWords: [2] },
    'is wanted for both a reserved word and "A"',
    'Drop the reserved words.',
  ],
  [
    'exact rates with no common frame',
    ['7', '11', '13', '17'].map((rate) => one(`E${rate}`, { rate, exact: true })),
    {},
    'with the exact rates asked for (7, 11, 13, 17 Hz)',
    'Leave out the 2 costliest parameters',
  ],
  [
    'an exact member of a faster group',
    [one('A', { group: 'G', exact: true }), one('B', { group: 'G', rate: '20' })],
    {},
    '"A" must run at exactly 10 Hz, but its group "G" needs 20 Hz.',
    'Leave out the exact-rate parameter: "A".',
  ],
  [
    'an exact rate slower than the major frame',
    [one('A'), one('SLOW', { rate: '2', exact: true })],
    { maxMajorFrameSeconds: '0.25' },
    'at most 0.25 s samples everything more often than the exact 2 Hz that "SLOW" needs.',
    'Drop the longest major frame.',
  ],
  [
    'allowed bit rates that are too slow or too fast',
    [one('A', { rate: '100' })],
    { bitRates: [100, 6_000_000] },
    'more than the highest allowed bit rate of 100 bit/s',
    'Use Class II',
  ],
  [
    'a minor frame rate that no length gives at the bit rate',
    [one('A', { rate: '1' })],
    { bitRates: [10_000], minorFrameRate: '100' },
    'No allowed minor frame length gives 100 frames a second',
    'Drop the fixed minor frame rate.',
  ],
  [
    'a sample wider than the frame',
    [one('WIDE', { bits: 160 })],
    { minorFrameWords: 12 },
    'has 9 left after the sync, the frame ID and reserved words, but "WIDE" needs 10.',
    'Shorten the sync pattern to 16 bits.',
  ],
])(
  '%s is proven impossible, with the cause and remedies that work',
  async (_, list, options, cause, remedy) => {
    const problem = problemOf(list, { timeLimitSeconds: 100, ...options });
    const { status, reason, remedies } = (await solve(problem)) as Unsolved;
    expect(status).toBe('impossible');
    expect(reason).toContain(cause);
    expect(remedies.map(({ message }) => message).join('\n')).toContain(remedy);
    for (const each of remedies) await judgeRemedy(problem, each);
  },
);

test('running out of time is not called impossible', async () => {
  // Reading this many distinct rates takes longer than the limit on any machine.
  const list = Array.from({ length: 3000 }, (_, index) =>
    one(`P${index}`, { rate: String((index + 1) / 100) }),
  );
  const outcome = await solve(problemOf(list, { timeLimitSeconds: 0.001, pack: true }));
  expect(outcome).toMatchObject({ status: 'timed-out', reason: expect.stringContaining('one may exist') });
});

test('a paper method that cannot do the job offers best', async () => {
  const outcome = await solve(problemOf(DISCRETES, { method: 'dac', pack: true, timeLimitSeconds: 100 }));
  expect(outcome).toMatchObject({ status: 'unsupported', remedies: [{ set: { method: 'best' } }] });
});

const MIXED = [
  one('A', { rate: '100' }),
  one('B', { rate: '50' }),
  one('C'),
  one('D'),
  one('E', { rate: '25', bits: 32 }),
];

test('prices a remedy near what it really costs, though a pin spoils the hasty map', async () => {
  const pins = [{ name: 'C', word: 3, frame: 2 }];
  const { remedies } = (await solve(
    problemOf(MIXED, { noFrameId: true, pins, timeLimitSeconds: 120 }),
  )) as Unsolved;
  expect(remedies.find(({ unset }) => unset?.includes('noFrameId'))!.bitRate).toBeLessThan(2 * 4800);
});

test('offers to leave out the same parameters only once', async () => {
  const list = [one('SLOW'), one('HOG', { rate: '1000', exact: true })];
  const { remedies } = (await solve(problemOf(list, { maxBitRate: 1000 }))) as Unsolved;
  expect(remedies.flatMap(({ exclude }) => exclude ?? [])).toEqual(['HOG']);
});
