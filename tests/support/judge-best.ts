import assert from 'node:assert/strict';
import { irigWord } from '../../shared/model/irig.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import type { Problem, Progress, Remedy } from '../../shared/model/outcome.ts';
import { solve } from '../../shared/solver/solve.ts';
import { verifyMap } from '../../shared/verifier/verify.ts';
import { fewestMoves, findMap, TOO_LARGE } from './brute-force/search.ts';
import type { Planted } from './planted-map.ts';
import { solvedOf, timedOut } from './problems.ts';

/** What the brute force was able to confirm, so that a test can insist that it confirmed enough. */
type Verdict = 'bound holds' | 'impossible' | 'undecided';

/** With no top rate the search for a map has no end, so a claim of "impossible" is tried up to this word rate. */
const HIGHEST_WORD_RATE = 300;

/** Solves with `best`, and holds everything that it claims to the verifier and the brute force. */
export async function judgeClaims(problem: Problem): Promise<Verdict> {
  const reports: Progress[] = [];
  const outcome = await solve(problem, (progress) => reports.push(progress));
  assert.notEqual(outcome.status, 'unsupported');
  if (outcome.status === 'timed-out') return 'undecided';
  if (outcome.status !== 'solved') {
    const refutation = findMap(problem, HIGHEST_WORD_RATE * problem.options.wordBits);
    if (refutation === TOO_LARGE) return 'undecided';
    assert.equal(refutation, undefined, `"${outcome.reason}", yet there is ${JSON.stringify(refutation)}`);
    return 'impossible';
  }

  const { map } = outcome;
  assert.deepEqual(verifyMap(map, problem.parameters, problem.options), []);
  for (const report of reports) {
    assert.ok(report.lowerBound <= map.lowerBound, 'a bound was reported and then withdrawn');
    assert.ok(!report.map || report.map.bitRate >= map.bitRate, 'a better map was reported and then lost');
  }
  const cheaper = findMap(problem, map.lowerBound - 1);
  if (cheaper === TOO_LARGE) return 'undecided';
  assert.equal(cheaper, undefined, `the bound is ${map.lowerBound}, yet there is ${JSON.stringify(cheaper)}`);
  return 'bound holds';
}

/** For problems too large for the brute force: a map is known, so no proof or bound may rule it out. */
export async function judgeAgainstPlanted({ problem, map }: Planted): Promise<'matched' | 'unmatched'> {
  assert.deepEqual(verifyMap(map, problem.parameters, problem.options), []);
  const outcome = await solve(problem);
  if (outcome.status === 'timed-out') return 'unmatched';
  const { bitRate, lowerBound } = solvedOf(outcome).map;
  assert.ok(lowerBound <= map.bitRate, `the bound is ${lowerBound}, yet there is a map at ${map.bitRate}`);
  return bitRate <= map.bitRate ? 'matched' : 'unmatched';
}

/** Solves from a kept map, and holds the frame and the number of moves to the brute force. */
export async function judgeKeep(problem: Problem & { keep: DataCycleMap }) {
  const { keep, options } = problem;
  const outcome = await solve(problem);
  // Whether the frame ID may move is the solver's choice, so its moves must lie between these two.
  const frameIdWord = irigWord(keep.frameIdWord!, keep.syncWords);
  const withIdFixed = fewestMoves({ ...problem, options: { ...options, frameIdWord } });
  const withIdFree = fewestMoves(problem);
  if (withIdFixed === TOO_LARGE || withIdFree === TOO_LARGE || timedOut(outcome)) return 'undecided';
  if (outcome.status !== 'solved' || !outcome.keep?.frameKept) {
    assert.equal(withIdFixed, undefined, `the frame could be kept with ${withIdFixed} moves`);
    return 'new frame';
  }

  const { map } = outcome;
  for (const figure of ['bitRate', 'minorFrameWords', 'minorFrames'] as const)
    assert.equal(map[figure], keep[figure]);
  const moved = movedBetween(keep, map);
  assert.deepEqual(outcome.keep.moved.toSorted(), moved.toSorted());
  assert.ok(moved.length >= withIdFree!, 'the brute force missed this map');
  assert.ok(moved.length <= (withIdFixed ?? Infinity), `${moved.length} moved, but ${withIdFixed} would do`);
  const cheaper = findMap(problem, map.lowerBound - 1);
  assert.ok(cheaper === undefined || cheaper === TOO_LARGE, `the bound of ${map.lowerBound} is false`);
  return moved.length > 0 ? 'moved' : 'unmoved';
}

function movedBetween(before: DataCycleMap, after: DataCycleMap): string[] {
  const position = (map: DataCycleMap, name: string) => {
    const at = map.placements.find((placement) => placement.name === name);
    return at && [at.word, at.bitOffset, at.frame, at.wordInterval, at.frameInterval].join();
  };
  return before.placements
    .map(({ name }) => name)
    .filter((name) => position(after, name) && position(after, name) !== position(before, name));
}

/** Applies a remedy as a user would, and insists on a map at least as good as it promised. */
export async function judgeRemedy({ parameters, options }: Problem, remedy: Remedy): Promise<void> {
  const changed = { ...options, ...remedy.set };
  const kept = Object.entries(changed).filter(([option]) => !remedy.unset?.includes(option as never));
  const outcome = await solve({
    parameters: parameters.filter(({ name }) => !remedy.exclude?.includes(name)),
    options: Object.fromEntries(kept) as typeof changed,
  });
  if (!timedOut(outcome)) assert.ok(solvedOf(outcome).map.bitRate <= remedy.bitRate, remedy.message);
}
