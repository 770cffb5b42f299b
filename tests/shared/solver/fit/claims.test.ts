import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { FitProblem } from '../../../../shared/model/fit.ts';
import { narrowCounts, takeCheapest, type Lines } from '../../../../shared/solver/fit/cheapest.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { judgeFit, smallFits } from '../../../support/planning-claims.ts';

// A claim made at the time limit must be as true as any other, so a short limit costs the test nothing.
const hurried = (problem: FitProblem): FitProblem => ({
  ...problem,
  options: { ...problem.options, timeLimitSeconds: 0.4 },
});

test('the brute force confirms every count, bound and proof', async () => {
  const verdicts = [];
  for (const problem of fc.sample(smallFits, 20)) verdicts.push(await judgeFit(hurried(problem)));
  expect(verdicts.filter((verdict) => verdict === 'proven').length).toBeGreaterThan(3);
}, 120_000);

test('it confirms them in a kept frame too', async () => {
  const verdicts = [];
  for (const problem of fc.sample(smallFits, 15).map(hurried)) {
    const before = await solve({
      parameters: problem.parameters.slice(0, 2),
      options: { ...problem.options, pins: undefined },
    });
    if (before.status === 'solved') verdicts.push(await judgeFit({ ...problem, keep: before.map }));
  }
  expect(verdicts).toContain('proven');
}, 120_000);

test('the cheapest counts are the cheapest, and narrowing keeps every way that is within the slack', () => {
  const small = (most: number) => fc.integer({ min: 0, max: most });
  const kind = fc
    .tuple(small(6), small(6), small(3), small(3), small(3), small(3))
    .map(([cost, extra, ...counts]): Lines => {
      const [leastFull, a, b, mostCarried] = counts.sort() as [number, number, number, number];
      const [leastCarried, mostFull] = cost % 2 ? [a, b] : [b, a];
      return { cost, extra, leastFull, leastCarried, mostFull, mostCarried, carried: 0, full: 0 };
    });
  fc.assert(
    fc.property(
      fc.array(kind, { minLength: 1, maxLength: 4 }),
      small(8),
      small(6),
      small(5),
      (tier, carried, full, slack) => {
        tier.sort((a, b) => a.cost - b.cost);
        let ways: [number, number][][] = [[]];
        for (const lines of tier) {
          const pairs: [number, number][] = [];
          for (let c = lines.leastCarried; c <= lines.mostCarried; c++)
            for (let f = lines.leastFull; f <= Math.min(c, lines.mostFull); f++) pairs.push([c, f]);
          ways = ways.flatMap((way) => pairs.map((pair) => [...way, pair]));
        }
        const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
        const costOf = (way: number[][]) =>
          sum(way.map(([c, f], at) => c! * tier[at]!.cost + f! * tier[at]!.extra));
        ways = ways.filter(
          (way) => sum(way.map(([c]) => c)) >= carried && sum(way.map(([, f]) => f)) >= full,
        );
        const taken = takeCheapest(tier, { carried, full }, Infinity);
        expect(taken.carried >= carried && taken.full >= full).toBe(ways.length > 0);
        if (ways.length === 0) return;
        const least = Math.min(...ways.map(costOf));
        expect(costOf(tier.map((lines) => [lines.carried, lines.full]))).toBe(least);
        narrowCounts(tier, { carried, full }, slack);
        const isKept = (way: [number, number][]) =>
          way.every(
            ([c, f], at) =>
              c >= tier[at]!.leastCarried &&
              c <= tier[at]!.mostCarried &&
              f >= tier[at]!.leastFull &&
              f <= tier[at]!.mostFull,
          );
        expect(ways.filter((way) => costOf(way) <= least + slack).every(isKept)).toBe(true);
      },
    ),
    { numRuns: 1500 },
  );
});
