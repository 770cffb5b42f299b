import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bitUsage, efficiencyOf } from '../../../shared/analysis/bit-usage.ts';
import { solveDac } from '../../../shared/solver/paper/dac.ts';
import { PAPER_CONSTRAINTS, problems, upTo } from '../../support/arbitraries.ts';
import { SAMPLE_LIST, SAMPLE_MAP } from '../../support/sample-map.ts';

it('splits the bit rate five ways', () => {
  const usage = bitUsage(SAMPLE_MAP, SAMPLE_LIST);
  expect(usage).toMatchObject({ useful: 6180, oversampled: 120, empty: 4000, overhead: 4800 });
  expect(usage.padding).toBeCloseTo(900);
  expect(efficiencyOf(SAMPLE_MAP.bitRate, SAMPLE_LIST)).toBe(0.38625);
});

it('charges each parameter its own cost, and shares the padding of a packed word by size', () => {
  expect(Object.fromEntries(bitUsage(SAMPLE_MAP, SAMPLE_LIST).byParameter)).toEqual({
    FAST: { useful: 3200, oversampled: 0, padding: 0 },
    WIDE: { useful: 2400, oversampled: 0, padding: 800 },
    SLOW: { useful: 480, oversampled: 120, padding: expect.closeTo((100 * 12) / 14) },
    FLAG: { useful: 100, oversampled: 0, padding: expect.closeTo((100 * 2) / 14) },
  });
});

it('counts the word of an absent frame ID as empty', () => {
  expect(bitUsage({ ...SAMPLE_MAP, frameIdWord: null }, SAMPLE_LIST)).toMatchObject({
    empty: 5600,
    overhead: 3200,
  });
});

it('adds up to the bit rate on any map, with the useful share equal to the efficiency', async () => {
  await fc.assert(
    fc.asyncProperty(problems(upTo(2, PAPER_CONSTRAINTS), 1, 20), async (problem) => {
      const outcome = await solveDac(problem);
      fc.pre(outcome.status === 'solved');
      const { byParameter: _, ...figures } = bitUsage(outcome.map, problem.parameters);
      expect(Math.min(...Object.values(figures))).toBeGreaterThanOrEqual(0);
      expect(Object.values(figures).reduce((sum, figure) => sum + figure)).toBeCloseTo(
        outcome.map.bitRate,
        6,
      );
      expect(figures.useful / outcome.map.bitRate).toBeCloseTo(outcome.map.efficiency, 9);
    }),
  );
});
