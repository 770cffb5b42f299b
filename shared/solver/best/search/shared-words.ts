import type { Deadline } from '../budget.ts';
import { bundleOf, unbundled, type Bundle } from '../bundles/bundle.ts';
import { attempt } from '../placement/attempt.ts';
import type { Arrangement } from '../placement/greedy.ts';
import { seededRandom, STYLES } from '../placement/style.ts';
import { estimatedClaims, provableClaims, tasksFor } from '../proof/claims.ts';
import { quickPlan, randomPlan, thoroughPlan } from '../proof/plans.ts';
import type { Packing } from '../shapes/lots.ts';
import { decideWholeWords, restartsAt, type Verdict } from './whole-words.ts';

const SEATING_STEPS = 3000;

/** Refutes a packing in which pieces share words, or bundles them into whole words and places those. */
export function decideSharedWords(packing: Packing, effort: number, deadline: Deadline): Verdict {
  const proofs = provableClaims(packing);
  if (proofs.some((claims) => quickPlan(packing, claims, deadline).choices === 'refuted')) return 'refuted';
  const refutedThoroughly = (): 'refuted' | undefined =>
    proofs
      .slice(0, effort + 1)
      .some((claims) => thoroughPlan(packing, claims, effort, deadline).choices === 'refuted')
      ? 'refuted'
      : undefined;
  if (packing.shape.anyDepth) return refutedThoroughly() ?? 'unknown';

  const guide = estimatedClaims(packing);
  const steps = SEATING_STEPS * 5 ** effort;
  const tasks = tasksFor(guide, quickPlan(packing, guide, deadline).choices);
  let verdict: Verdict | undefined =
    place(bundleOf(packing, tasks, { steps, deadline }), effort, deadline) ??
    refutedThoroughly() ??
    // Only the grid can put two pins in one word, or share words between periods of which neither divides the other.
    attempt(packing, tasks, STYLES[effort % STYLES.length]!);
  const random = seededRandom(effort);
  for (let turn = 0; !verdict && turn < restartsAt(effort, packing) && !deadline.passed; turn++) {
    const others = tasksFor(guide, randomPlan(packing, guide, deadline, random).choices);
    verdict =
      place(bundleOf(packing, others, { steps: SEATING_STEPS, deadline, random }), 0, deadline) ??
      attempt(packing, others, { ...STYLES[turn % STYLES.length]!, random });
  }
  return verdict ?? 'unknown';
}

/** That one bundle has no arrangement says nothing of the others, so this refutes nothing. */
function place(bundle: Bundle, effort: number, deadline: Deadline): Arrangement | undefined {
  const verdict = decideWholeWords(bundle.packing, effort, deadline);
  return typeof verdict === 'string' ? undefined : unbundled(bundle, verdict);
}
