import type { Parameter } from '../../model/parameter.ts';
import { priorityOf } from '../../model/priority.ts';

/** The priorities that may be cut. Each has two aims: lines carried, and lines at their full rate. */
export const TIERS = ['required', 'desired', 'optional'] as const;

/** A count for each aim, the weightiest first. */
export type Score = readonly number[];

export const NOTHING: Score = TIERS.flatMap(() => [0, 0]);

/** -1 for a safety line. */
export function tierOf(parameter: Parameter): number {
  return (TIERS as readonly string[]).indexOf(priorityOf(parameter));
}

/** Positive when `a` is the better. */
export function compareScores(a: Score, b: Score): number {
  for (let aim = 0; aim < a.length; aim++) if (a[aim] !== b[aim]) return a[aim]! - b[aim]!;
  return 0;
}

/** As `score` on the earlier aims, `count` on this one, and nothing on the later ones. */
export function targetAt(score: Score, aim: number, count: number): Score {
  return score.map((each, index) => (index < aim ? each : index === aim ? count : 0));
}

/** Whatever beats a score reaches one of these. */
export function targetsToBeat(score: Score): Score[] {
  return score.map((count, aim) => targetAt(score, aim, count + 1));
}

export function reaches(score: Score, target: Score): boolean {
  return score.every((count, aim) => count >= target[aim]!);
}
