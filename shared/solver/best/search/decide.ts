import type { Deadline } from '../budget.ts';
import { bundleOf, unbundled } from '../bundles/bundle.ts';
import { attempt } from '../placement/attempt.ts';
import { taskFor, type Arrangement, type Task } from '../placement/greedy.ts';
import { STYLES, type Style } from '../placement/style.ts';
import { claimsOf, tasksFor, type Claims } from '../proof/claims.ts';
import { narrowPeriodsToPins } from '../proof/pin-tests.ts';
import { quickPlan, thoroughPlan, type Plan } from '../proof/plans.ts';
import type { Packing } from '../shapes/lots.ts';
import { decideExactly } from './exact.ts';

/** An arrangement, a proof that there is none, or neither at this effort. */
export type Verdict = Arrangement | 'refuted' | 'unknown';

/** The least effort: one greedy pass with every piece at its longest period, and no attempt at a proof. */
export const HASTY = -1;

/** Tries to place a packing or to refute it, the cheapest means first. Each level of effort costs about five times the last. */
export async function decide(packing: Packing, effort: number, deadline: Deadline): Promise<Verdict> {
  narrowPeriodsToPins(packing);
  if (packing.lots.some(({ periods }) => periods.length === 0)) return 'refuted';
  const verdict = settle(packing, effort, deadline);
  return verdict !== 'unknown' || effort < 2 || deadline.passed
    ? verdict
    : decideExactly(packing, effort, deadline);
}

/** Plans the periods, more and more thoroughly, and follows each plan. */
function settle(packing: Packing, effort: number, deadline: Deadline): Verdict {
  const place = (
    tasks: readonly Task[],
    styles: readonly Style[],
    carriersEffort: number,
  ): Arrangement | undefined =>
    packing.packed
      ? placeInBundles(packing, tasks, styles, carriersEffort, deadline)
      : placeInStyles(packing, tasks, styles);
  if (effort === HASTY)
    return (
      place(
        packing.lots.map((lot) => taskFor(lot)),
        STYLES.slice(0, 1),
        HASTY,
      ) ?? 'unknown'
    );
  const claims = claimsOf(packing);
  const plans = [
    () => quickPlan(packing, claims, deadline),
    () => thoroughPlan(packing, claims, effort, deadline),
  ];
  for (const [index, makePlan] of plans.entries()) {
    const plan = makePlan();
    if (plan.choices === 'refuted') return 'refuted';
    // A shape of any depth can be refuted but not placed.
    if (packing.shape.anyDepth) continue;
    const styles = STYLES.map((style) => ({ ...style, row: plan.row }));
    const arrangement = place(tasksOf(packing, claims, plan), styles, index * effort);
    if (arrangement) return arrangement;
  }
  if (effort === 0 || packing.shape.anyDepth) return 'unknown';
  // Plans that take shorter periods here and there.
  const random = seededRandom(effort);
  for (let turn = 0; turn < 4 ** effort && !deadline.passed; turn++) {
    const odds = random() / 2;
    const plan = quickPlan(packing, claims, deadline, () => random() < odds);
    const style = { ...STYLES[turn % STYLES.length]!, random: random() < 0.5 ? random : undefined };
    const arrangement = place(tasksOf(packing, claims, plan), [style], 0);
    if (arrangement) return arrangement;
  }
  return 'unknown';
}

function placeInStyles(
  packing: Packing,
  tasks: readonly Task[],
  styles: readonly Style[],
): Arrangement | undefined {
  for (const style of styles) {
    const arrangement = attempt(packing, tasks, style);
    if (arrangement) return arrangement;
  }
  return undefined;
}

/** That a bundle has no arrangement says nothing of other bundles, so it is no refutation. */
function placeInBundles(
  packing: Packing,
  tasks: readonly Task[],
  styles: readonly Style[],
  effort: number,
  deadline: Deadline,
): Arrangement | undefined {
  for (const byPatterns of [false, true]) {
    const bundle = bundleOf(packing, tasks, byPatterns);
    const verdict = settle(bundle.packing, effort, deadline);
    if (typeof verdict !== 'string') return unbundled(bundle, verdict);
  }
  // Only the grid can put a tail beside a faster piece, or two pins in one word.
  return placeInStyles(packing, tasks, styles.slice(0, 1));
}

function tasksOf(packing: Packing, claims: Claims, { choices }: Plan): Task[] {
  return Array.isArray(choices)
    ? tasksFor(packing, claims, choices)
    : packing.lots.map((lot) => taskFor(lot));
}

/** Lehmer's generator: the same sequence on every run. */
function seededRandom(seed: number): () => number {
  let state = 1_000_003 * (seed + 1);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
