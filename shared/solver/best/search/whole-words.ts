import type { Deadline } from '../budget.ts';
import { attempt } from '../placement/attempt.ts';
import type { Arrangement } from '../placement/greedy.ts';
import { seededRandom, STYLES } from '../placement/style.ts';
import { provableClaims, tasksFor } from '../proof/claims.ts';
import { quickPlan, randomPlan, thoroughPlan, type Plan } from '../proof/plans.ts';
import type { Packing } from '../shapes/lots.ts';

/** An arrangement, a proof that there is none, or neither at this effort. */
export type Verdict = Arrangement | 'refuted' | 'unknown';

/** Plans the periods of a packing in which nothing shares a word, more and more thoroughly, and follows each plan. */
export function decideWholeWords(packing: Packing, effort: number, deadline: Deadline): Verdict {
  const claims = provableClaims(packing)[0]!;
  const follow = ({ choices, row }: Plan, styles = STYLES): Arrangement | 'refuted' | undefined => {
    if (choices === 'refuted') return choices;
    // A shape of any depth can be refuted but not placed.
    if (packing.shape.anyDepth) return undefined;
    const tasks = tasksFor(claims, choices);
    for (const style of styles) {
      const arrangement = attempt(packing, tasks, { ...style, row });
      if (arrangement) return arrangement;
    }
    return undefined;
  };
  let verdict =
    follow(quickPlan(packing, claims, deadline)) ?? follow(thoroughPlan(packing, claims, effort, deadline));
  const random = seededRandom(effort);
  for (let turn = 0; !verdict && turn < restartsAt(effort, packing) && !deadline.passed; turn++) {
    const plan = randomPlan(packing, claims, deadline, random);
    verdict = follow(plan, [
      { ...STYLES[turn % STYLES.length]!, random: random() < 0.5 ? random : undefined },
    ]);
  }
  return verdict ?? 'unknown';
}

export function restartsAt(effort: number, { shape }: Packing): number {
  return effort === 0 || shape.anyDepth ? 0 : 4 ** effort;
}
