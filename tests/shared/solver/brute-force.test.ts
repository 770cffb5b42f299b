import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Problem } from '../../../shared/model/outcome.ts';
import { solveDac } from '../../../shared/solver/paper/dac.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { PAPER_CONSTRAINTS, problems, upTo } from '../../support/arbitraries.ts';
import { findMap, TOO_LARGE } from '../../support/brute-force/search.ts';
import { listOfClasses, problemOf } from '../../support/problems.ts';

function expectCheapest(problem: Problem, bitRate: number) {
  expect(findMap(problem, bitRate)).toMatchObject({ bitRate });
  expect(findMap(problem, bitRate - 1)).toBeUndefined();
}

// The oracle judges the search, so it is itself held to the verifier and to cases small enough to work out.
describe('the brute force', () => {
  const oneFrameOf = (minorFrameWords: number) => ({ minorFrameWords, minorFrames: 1 });

  it('finds the cheapest rate of a frame', () => {
    // The sync and the frame ID take 3 words of 6. Twice a frame fits; three times would hit the sync.
    expectCheapest(problemOf(listOfClasses([10, 1]), oneFrameOf(6)), 3 * 16 * 10);
  });

  it('shares a word only with packing', () => {
    const halves = ['A', 'B'].map((name) => ({ name, rate: '1', bits: 8 }));
    expectCheapest(problemOf(halves, { ...oneFrameOf(4), pack: true }), 4 * 16);
    expect(findMap(problemOf(halves, oneFrameOf(4)))).toBeUndefined();
  });

  it('gives a stream every free word', () => {
    const stream = [{ name: 'S', rate: '7', bits: 16, kind: 'stream' as const }];
    expectCheapest(problemOf(stream, { ...oneFrameOf(10), formatClass: 2 }), 10 * 16);
  });

  it('finds only maps that the verifier accepts', () => {
    let found = 0;
    fc.assert(
      fc.property(problems(upTo(4), 1, 4), (problem) => {
        const map = findMap(problem, 120 * problem.options.wordBits);
        if (map === undefined || map === TOO_LARGE) return;
        found++;
        expect(verifyMap(map, problem.parameters, problem.options)).toEqual([]);
      }),
      { numRuns: 80 },
    );
    expect(found).toBeGreaterThan(30);
  });

  it('misses no map that DaC finds', async () => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(problems(upTo(3, PAPER_CONSTRAINTS), 1, 4), async (problem) => {
        const outcome = await solveDac(problem);
        if (outcome.status !== 'solved') return;
        const map = findMap(problem, outcome.map.bitRate);
        if (map !== TOO_LARGE) compared++;
        expect(map).toBeDefined();
      }),
      { numRuns: 80 },
    );
    expect(compared).toBeGreaterThan(30);
  });
});
