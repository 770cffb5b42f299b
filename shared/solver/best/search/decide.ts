import type { Deadline } from '../budget.ts';
import { attempt } from '../placement/attempt.ts';
import { taskFor, type Arrangement, type Task } from '../placement/greedy.ts';
import { STYLES } from '../placement/style.ts';
import { estimatedClaims, provableClaims, tasksFor, unsharedClaims, type Claims } from '../proof/claims.ts';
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
  if (effort === HASTY) {
    return (
      attempt(
        packing,
        packing.lots.map((lot) => taskFor(lot)),
        STYLES[0]!,
      ) ?? 'unknown'
    );
  }
  const provable = provableClaims(packing);
  const quick = quickPlan(packing, provable, deadline);
  if (quick.choices === 'refuted') return 'refuted';
  const guide = packing.packed ? estimatedClaims(packing) : provable;
  const placed = follow(packing, guide, () => (packing.packed ? quickPlan(packing, guide, deadline) : quick));
  if (placed) return placed;

  const thorough = thoroughPlan(packing, provable, effort, deadline);
  if (thorough.choices === 'refuted') return 'refuted';
  const guides = packing.packed ? [guide, unsharedClaims(packing)] : [guide];
  for (const claims of guides) {
    const guided = follow(packing, claims, () =>
      packing.packed ? thoroughPlan(packing, claims, effort, deadline) : thorough,
    );
    if (guided) return guided;
  }
  if (effort === 0 || deadline.passed) return 'unknown';
  const lucky = restart(packing, guide, effort, deadline);
  return lucky ?? (effort === 1 || deadline.passed ? 'unknown' : decideExactly(packing, effort, deadline));
}

/** Follows a plan in each style. A shape of any depth can be refuted but not placed, so it needs no plan. */
function follow(packing: Packing, claims: Claims, makePlan: () => Plan): Arrangement | undefined {
  if (packing.shape.anyDepth) return undefined;
  const plan = makePlan();
  const tasks = tasksOf(packing, claims, plan);
  for (const style of STYLES) {
    const arrangement = attempt(packing, tasks, { ...style, row: plan.row });
    if (arrangement) return arrangement;
  }
  return undefined;
}

/** Tries plans that take shorter periods here and there. */
function restart(
  packing: Packing,
  claims: Claims,
  effort: number,
  deadline: Deadline,
): Arrangement | undefined {
  if (packing.shape.anyDepth) return undefined;
  const random = seededRandom(effort);
  for (let turn = 0; turn < 4 ** effort && !deadline.passed; turn++) {
    const odds = random() / 2;
    const plan = quickPlan(packing, claims, deadline, () => random() < odds);
    const style = { ...STYLES[turn % STYLES.length]!, random: random() < 0.5 ? random : undefined };
    const arrangement = attempt(packing, tasksOf(packing, claims, plan), style);
    if (arrangement) return arrangement;
  }
  return undefined;
}

function tasksOf({ lots }: Packing, claims: Claims, { choices }: Plan): Task[] {
  return Array.isArray(choices) ? tasksFor(claims, choices) : lots.map((lot) => taskFor(lot));
}

/** Lehmer's generator: the same sequence on every run. */
function seededRandom(seed: number): () => number {
  let state = 1_000_003 * (seed + 1);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
