import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Problem } from '../../../../shared/model/outcome.ts';
import { solveDac } from '../../../../shared/solver/paper/dac.ts';
import { solveDcmOpt } from '../../../../shared/solver/paper/dcm-opt.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import { PAPER_CONSTRAINTS, problems, upTo } from '../../../support/arbitraries.ts';
import { judgeRemedy } from '../../../support/judge-best.ts';
import { solvedOf, timedOut } from '../../../support/problems.ts';

/** Only a run that finishes is held to these, so each check says whether it could be made, and some must be. */
async function holdsFor(
  cases: fc.Arbitrary<Problem>,
  numRuns: number,
  check: (problem: Problem) => Promise<boolean>,
) {
  let checked = 0;
  await fc.assert(
    fc.asyncProperty(cases, async (problem) => void (checked += Number(await check(problem)))),
    { numRuns, unbiased: true },
  );
  expect(checked).toBeGreaterThan(0);
}

it('best is never worse than DaC or DCM-Opt', () =>
  holdsFor(problems(upTo(2, PAPER_CONSTRAINTS), 1, 10), 25, async (problem) => {
    const best = await solve(problem);
    if (timedOut(best)) return false;
    for (const solver of [solveDac, solveDcmOpt]) {
      const paper = await solver(problem);
      if (paper.status === 'solved')
        expect(solvedOf(best).map.bitRate).toBeLessThanOrEqual(paper.map.bitRate);
    }
    return true;
  }));

it('the same problem gives the same map', () =>
  holdsFor(problems(upTo(2), 1, 8), 15, async (problem) => {
    const [first, second] = [await solve(problem), await solve(structuredClone(problem))];
    if (first.status !== 'solved' || timedOut(first) || timedOut(second)) return false;
    expect(solvedOf(second).map).toEqual(first.map);
    return true;
  }));

it('reordering and renaming the parameters does not change the bit rate', () =>
  holdsFor(problems(upTo(2, ['pack', 'stream', 'exact', 'spare', 'reserved']), 2, 8), 15, async (problem) => {
    const parameters = problem.parameters.toReversed().map((each, index) => ({ ...each, name: `Z${index}` }));
    const [first, second] = [await solve(problem), await solve({ ...problem, parameters })];
    if (first.status !== 'solved' || timedOut(first) || timedOut(second)) return false;
    expect(solvedOf(second).map.bitRate).toBe(first.map.bitRate);
    return true;
  }));

it('every remedy works', () => {
  const tight = upTo(2).map((others) => [...others, 'maxBitRate' as const, 'minorFrameWords' as const]);
  return holdsFor(problems(tight, 1, 5), 20, async (problem) => {
    const outcome = await solve(problem);
    if (outcome.status === 'solved') return false;
    for (const remedy of outcome.remedies) await judgeRemedy(problem, remedy);
    return outcome.remedies.length > 0;
  });
});
