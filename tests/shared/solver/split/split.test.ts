import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Parameter } from '../../../../shared/model/parameter.ts';
import type { SplitProblem } from '../../../../shared/model/split.ts';
import { parseOptions } from '../../../../shared/model/validation/options.ts';
import { split } from '../../../../shared/solver/split/split.ts';
import { judgeSplit, smallSplits } from '../../../support/planning-claims.ts';

/** One frame a second, of 20 words: 17 are left after the sync and the frame ID. */
const options = parseOptions({ bitRates: [320], minorFrameWords: 20, minorFrames: 1 });

function lines(stem: string, count: number, more: Partial<Parameter> = {}): Parameter[] {
  return Array.from({ length: count }, (_, index) => ({
    name: `${stem}${index + 1}`,
    rate: '1',
    bits: 16,
    ...more,
  }));
}

async function splitOf(lists: Record<string, Parameter[] | number>, more: Partial<SplitProblem> = {}) {
  const requests = Object.entries(lists).map(([id, list]) => ({
    id,
    parameters: typeof list === 'number' ? lines(id, list) : list,
  }));
  const outcome = await split({ requests, options, ...more });
  if (outcome.status !== 'split') throw new Error(outcome.reason);
  return { ...outcome, sets: outcome.flights.map((flight) => flight.requests.join('')) };
}

test('the brute force confirms every split, bound and proof', async () => {
  const verdicts = [];
  for (const { problem, order } of fc.sample(smallSplits, 15))
    verdicts.push(
      await judgeSplit({
        problem: { ...problem, options: { ...problem.options, timeLimitSeconds: 0.5 } },
        order,
      }),
    );
  expect(verdicts.filter((verdict) => verdict === 'proven').length).toBeGreaterThan(3);
}, 120_000);

test('a shared name is paid for once on a flight', async () => {
  const [x, y] = [lines('X', 12), lines('Y', 12)];
  const lists = {
    A: [...x, ...lines('A', 2)],
    B: [...y, ...lines('B', 2)],
    C: [...x, ...lines('C', 3)],
    D: y,
  };
  expect(await splitOf(lists)).toMatchObject({ sets: ['AC', 'BD'], lowerBound: 2, optimal: true });
});

test('safety lines fly on every flight, at the rate that safety needs', async () => {
  const lists = {
    A: [...lines('S', 1, { priority: 'safety' }), ...lines('A', 10)],
    B: [...lines('S', 1, { rate: '2' }), ...lines('B', 10)],
  };
  const { flights } = await splitOf(lists, { everywhere: lines('E', 1) });
  const common = flights.map(({ parameters }) =>
    parameters.filter(({ name }) => /^[SE]/.test(name)).map(({ rate }) => rate),
  );
  expect(common).toEqual([
    ['1', '1'],
    ['2', '1'],
  ]);
});

test('it evens out the room to spare, and keeps requests together or apart', async () => {
  const lists = { A: 8, B: 7, C: 3, D: 2 };
  expect((await splitOf(lists)).sets).toEqual(['AD', 'BC']);
  expect((await splitOf(lists, { together: [['A', 'B']] })).sets).toEqual(['AB', 'CD']);
  expect(await splitOf(lists, { apart: [['A', 'C', 'D']] })).toMatchObject({ lowerBound: 3, optimal: true });
});

test('it proves a bound that the sum of the requests does not give', async () => {
  const lists = Object.fromEntries(Array.from({ length: 21 }, (_, index) => [`R${index}_`, 6]));
  expect(await splitOf(lists)).toMatchObject({ lowerBound: 11, optimal: true });
});

test('it names a request that is too big, and splits the rest', async () => {
  expect(await splitOf({ A: 18, B: 9, C: 8 })).toMatchObject({
    sets: ['BC'],
    tooBig: [{ requests: ['A'], proven: true, reason: expect.stringContaining('No map exists') }],
  });
});

test('it refuses what makes no sense', async () => {
  await expect(splitOf({ A: lines('X', 1), B: lines('X', 1, { bits: 8 }) })).rejects.toThrow(
    '"X1" has 16 bits in A, but 8 bits in B.',
  );
  await expect(splitOf({ A: 1, B: 1 }, { together: [['A', 'B']], apart: [['A', 'B']] })).rejects.toThrow(
    'both together and apart',
  );
  await expect(splitOf({ A: lines('S', 18, { priority: 'safety' }) })).rejects.toThrow('18 safety lines');
});

test('a shared name has one list’s conversion and range, and never a mix of two', async () => {
  const { flights } = await splitOf({
    A: lines('X', 1, { scale: '0.5', max: '10' }),
    B: lines('X', 1, { type: 'signed', scale: '0.25', offset: '-40', min: '20', max: '90' }),
  });
  expect(flights[0]!.parameters).toEqual(lines('X', 1, { type: 'signed', scale: '0.5', max: '10' }));
});
