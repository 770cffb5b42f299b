import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget, Deadline } from '../../../../shared/solver/best/budget.ts';
import { workloadOf } from '../../../../shared/solver/best/demand/demands.ts';
import {
  gapsHoldWidePieces,
  residuesAddUp,
  squeezeSettles,
  talliesOf,
} from '../../../../shared/solver/best/proof/residue-tests.ts';
import { searchRow } from '../../../../shared/solver/best/proof/row-search.ts';
import { Prober } from '../../../../shared/solver/best/search/prober.ts';
import { Shape } from '../../../../shared/solver/best/shapes/shape.ts';
import { problemOf } from '../../../support/problems.ts';
import { plantedLists } from './planted.ts';

const NO_HURRY = 3600;

/** `batches([13, 22], [1, 132, 2])` is 13 single words every 22, and one pair of words every 132. */
const batches = (...rows: [count: number, period: number, width?: number][]) =>
  rows.map(([count, period, width = 1]) => ({ count, period, width }));

describe('each argument refutes a case whose words add up, and passes its nearest neighbour', () => {
  test('periods with a small common divisor must divide its residues between them', () => {
    expect(residuesAddUp(talliesOf(batches([5, 10], [7, 15])))).toBe(false);
    expect(residuesAddUp(talliesOf(batches([5, 10], [6, 15])))).toBe(true);
  });

  test('a wide piece needs room in as many residues as it is wide', () => {
    expect(residuesAddUp(talliesOf(batches([13, 22], [8, 33], [6, 44], [1, 132, 2])))).toBe(false);
    expect(residuesAddUp(talliesOf(batches([13, 22], [8, 33], [5, 44], [1, 132, 2])))).toBe(true);
  });

  test('three periods squeeze each other in turn', () => {
    const crowded = talliesOf(batches([11, 28], [13, 68], [1, 119, 3], [26, 119]));
    expect(residuesAddUp(crowded)).toBe(true);
    expect(squeezeSettles(crowded)).toBe(false);
    expect(squeezeSettles(talliesOf(batches([8, 28], [13, 68], [1, 119, 3], [26, 119])))).toBe(true);
  });

  test('pairs of words cannot use the odd word of a gap', () => {
    expect(gapsHoldWidePieces(8, batches([5, 8], [3, 16, 2]), [])).toBe(false);
    expect(gapsHoldWidePieces(8, batches([5, 8], [2, 16, 2]), [])).toBe(true);
  });

  test('trying positions shows that no four free words are adjacent', () => {
    const row = (width: number) =>
      searchRow(24, batches([2, 6], [3, 8], [1, 24, width]), [], new Budget(10_000, new Deadline(NO_HURRY)));
    expect(row(4)).toBe('refuted');
    expect(row(2)).toHaveLength(5);
  });
});

test.each([
  ['whole words', false],
  ['packing', true],
])('no proof refutes a nearly full frame that is known to exist, with %s', async (_, pack) => {
  let placed = 0;
  const numRuns = Number(process.env.PLANTED_RUNS ?? (pack ? 200 : 100));
  await fc.assert(
    fc.asyncProperty(plantedLists(pack), async ({ parameters, options }) => {
      const prober = new Prober(workloadOf(problemOf(parameters, options)), new Deadline(NO_HURRY));
      const bitRate = options.bitRates![0]!;
      for (const depth of [undefined, options.minorFrames]) {
        const shape = new Shape(prober.workload.options, options.minorFrameWords!, depth);
        expect(prober.count.unroundedBitRate(shape.minorFrameWords)).toBeLessThanOrEqual(bitRate);
        expect(prober.count.fits(shape, bitRate)).toBe(true);
        const { verdict } = await prober.probe(shape, bitRate, 1);
        expect(verdict).not.toBe('refuted');
        if (typeof verdict !== 'string') placed++;
      }
    }),
    { numRuns, endOnFailure: true },
  );
  expect(placed / numRuns).toBeGreaterThan(0.85);
});
