import type { Deadline } from '../budget.ts';
import { bundleOf, unbundled } from '../bundles/bundle.ts';
import { attempt } from '../placement/attempt.ts';
import { taskFor, type Arrangement } from '../placement/greedy.ts';
import { STYLES } from '../placement/style.ts';
import { narrowPeriodsToPins } from '../proof/pin-tests.ts';
import type { Packing } from '../shapes/lots.ts';
import { decideExactly } from './exact.ts';
import { decideSharedWords } from './shared-words.ts';
import { decideWholeWords, type Verdict } from './whole-words.ts';

export type { Verdict };

/** The least effort: one greedy pass with every piece at its longest period, and no attempt at a proof. */
export const HASTY = -1;

/** Tries to place a packing or to refute it, the cheapest means first. Each level of effort costs about five times the last. */
export async function decide(packing: Packing, effort: number, deadline: Deadline): Promise<Verdict> {
  narrowPeriodsToPins(packing);
  if (packing.lots.some(({ periods }) => periods.length === 0)) return 'refuted';
  if (effort === HASTY) return placeHastily(packing) ?? 'unknown';
  const verdict = (packing.packed ? decideSharedWords : decideWholeWords)(packing, effort, deadline);
  return verdict !== 'unknown' || effort < 2 || deadline.passed
    ? verdict
    : decideExactly(packing, effort, deadline);
}

function placeHastily(packing: Packing): Arrangement | undefined {
  const tasks = packing.lots.map((lot) => taskFor(lot));
  if (!packing.packed) return attempt(packing, tasks, STYLES[0]!);
  const bundle = bundleOf(packing, tasks);
  const placed = placeHastily(bundle.packing);
  return placed && unbundled(bundle, placed);
}
