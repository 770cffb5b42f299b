import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Problem } from '../../../../shared/model/outcome.ts';
import { solve } from '../../../../shared/solver/solve.ts';
import {
  ALL_CONSTRAINTS,
  ENCODER_RULES,
  problems,
  successiveProblems,
  upTo,
} from '../../../support/arbitraries.ts';
import { judgeAgainstPlanted, judgeClaims, judgeKeep } from '../../../support/judge-best.ts';
import { plantedMaps } from '../../../support/planted-map.ts';

/** The verdicts on random cases. Each judge throws when a claim is false. */
async function verdictsOn<Case>(
  cases: fc.Arbitrary<Case>,
  numRuns: number,
  judge: (each: Case) => Promise<string>,
) {
  const verdicts = new Set<string>();
  await fc.assert(
    fc.asyncProperty(cases, async (each) => void verdicts.add(await judge(each))),
    { numRuns, unbiased: true },
  );
  return [...verdicts];
}

// A claim made at the time limit must be as true as any other, so a short limit costs the test nothing.
const hurried = (problem: Problem): Problem => ({
  ...problem,
  options: { ...problem.options, timeLimitSeconds: 0.3 },
});
const judgeHurried = (problem: Problem) => judgeClaims(hurried(problem));

describe('the bounds and proofs of best agree with the brute force', () => {
  it('with no constraint', async () => {
    expect(await verdictsOn(problems(fc.constant([]), 1, 5), 50, judgeHurried)).toContain('bound holds');
  });

  it.each(ALL_CONSTRAINTS)('with %s', async (constraint) => {
    expect(await verdictsOn(problems(fc.constant([constraint]), 1, 4), 12, judgeHurried)).toContain(
      'bound holds',
    );
  });

  it('with up to four constraints at once', async () => {
    const verdicts = await verdictsOn(problems(upTo(4), 1, 4), 80, judgeHurried);
    expect(verdicts).toEqual(expect.arrayContaining(['bound holds', 'impossible']));
  });

  it('with encoder rules beside up to two other constraints', async () => {
    const mixes = fc.tuple(fc.subarray(ENCODER_RULES, { minLength: 1, maxLength: 3 }), upTo(2));
    const cases = problems(
      mixes.map((lists) => lists.flat()),
      1,
      4,
    );
    const verdicts = await verdictsOn(cases, Number(process.env.RULE_RUNS ?? 60), judgeHurried);
    expect(verdicts).toEqual(expect.arrayContaining(['bound holds', 'impossible']));
  });
});

it('rules out no nearly full map that is known to exist', async () => {
  const verdicts = await verdictsOn(plantedMaps, 40, ({ problem, map }) =>
    judgeAgainstPlanted({ problem: hurried(problem), map }),
  );
  expect(verdicts).toContain('matched');
});

it('keeps a frame whenever the brute force can, and moves no more than it does', async () => {
  const constraints = upTo(2, [
    'pack',
    'group',
    'pins',
    'reserved',
    'frameIdWord',
    'minorFrameWords',
    'spare',
  ]);
  const verdicts = await verdictsOn(successiveProblems(constraints), 60, async ([before, after]) => {
    const first = await solve(hurried(before));
    return first.status === 'solved' ? judgeKeep({ ...after, keep: first.map }) : 'no first map';
  });
  expect(verdicts).toEqual(expect.arrayContaining(['unmoved', 'moved', 'new frame']));
});
