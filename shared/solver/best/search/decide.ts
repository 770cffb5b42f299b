import { Budget, type Deadline } from '../budget.ts';
import { attempt } from '../placement/attempt.ts';
import { taskFor, type Arrangement, type Task } from '../placement/greedy.ts';
import type { Style } from '../placement/supercommutated.ts';
import { choosePeriods, type PeriodSearch, type PeriodVerdict } from '../proof/choose-periods.ts';
import { estimatedClaims, provableClaims, tasksFor, type Claims } from '../proof/claims.ts';
import { narrowPinnedPeriods } from '../proof/pin-tests.ts';
import { searchRow, type RowPiece } from '../proof/row-search.ts';
import type { Packing } from '../shapes/lots.ts';

/** An arrangement, a proof that there is none, or neither at this effort. */
export type Verdict = Arrangement | 'refuted' | 'unknown';

export const STYLES: Style[] = [
  { wideFirst: 'subcommutated', trimGaps: false },
  { wideFirst: 'never', trimGaps: true },
  { wideFirst: 'always', trimGaps: false, pinSync: true },
  { wideFirst: 'subcommutated', trimGaps: true },
  { wideFirst: 'never', trimGaps: false, pinSync: true },
];

const QUICK_STEPS = 60;

/** Each level of effort costs about four times the one before. */
export async function decide(packing: Packing, effort: number, deadline: Deadline): Promise<Verdict> {
  narrowPinnedPeriods(packing.lots);
  if (packing.lots.some(({ periods }) => periods.length === 0)) return 'refuted';
  const provable = provableClaims(packing);
  const quick = quickPlan(packing, provable, deadline);
  if (quick === 'refuted') return quick;
  if (packing.shape.anyDepth) {
    return thoroughPlan(packing, provable, effort, deadline).choices === 'refuted' ? 'refuted' : 'unknown';
  }

  const guide = packing.packed ? estimatedClaims(packing) : provable;
  const tasksOf = (choices: PeriodVerdict): Task[] =>
    Array.isArray(choices) ? tasksFor(guide, choices) : packing.lots.map((lot) => taskFor(lot));
  const inAnyStyle = (choices: PeriodVerdict, row?: RowPiece[]): Arrangement | undefined => {
    const tasks = tasksOf(choices);
    for (const style of STYLES) {
      const arrangement = attempt(packing, tasks, { ...style, row });
      if (arrangement) return arrangement;
    }
    return undefined;
  };
  const placed = inAnyStyle(packing.packed ? quickPlan(packing, guide, deadline) : quick);
  if (placed) return placed;

  const { choices, row } = thoroughPlan(packing, provable, effort, deadline);
  if (choices === 'refuted') return choices;
  const guided = packing.packed ? undefined : inAnyStyle(choices, row);
  if (guided) return guided;

  const random = seededRandom(effort);
  for (let restart = 0; restart < 4 ** effort - 1 && !deadline.passed; restart++) {
    const odds = random() / 2;
    const plan = quickPlan(packing, guide, deadline, () => random() < odds);
    const style = { ...STYLES[restart % STYLES.length]!, random: restart % 2 ? random : undefined };
    const arrangement = attempt(packing, tasksOf(plan), style);
    if (arrangement) return arrangement;
  }
  return 'unknown';
}

function quickPlan(
  { shape, usableWords }: Packing,
  { claims }: Claims,
  deadline: Deadline,
  shorterFirst?: PeriodSearch['shorterFirst'],
): PeriodVerdict {
  const budget = new Budget(QUICK_STEPS + 2 * claims.length, deadline);
  return choosePeriods(claims, { majorFrameWords: shape.majorFrameWords, usableWords, budget, shorterFirst });
}

/** Chooses periods as the quick plan does, but also tries the positions of the fast pieces at every step. */
function thoroughPlan(
  { shape, usableWords }: Packing,
  { claims }: Claims,
  effort: number,
  deadline: Deadline,
): { choices: PeriodVerdict; row?: RowPiece[] } {
  const steps = 600 * 5 ** effort;
  const budget = new Budget(steps, deadline);
  let row: RowPiece[] | undefined;
  const choices = choosePeriods(claims, {
    majorFrameWords: shape.majorFrameWords,
    usableWords,
    budget,
    mayFit: (settled, unsettled) => {
      const atLeaf = unsettled.every(({ period }) => period >= shape.minorFrameWords);
      const verdict = searchRow(
        shape.minorFrameWords,
        settled,
        unsettled,
        budget.share(atLeaf ? steps / 2 : steps / 10),
      );
      row = Array.isArray(verdict) ? verdict : undefined;
      return verdict !== 'refuted';
    },
  });
  return { choices, row };
}

/** Lehmer's generator: the same sequence on every run. */
function seededRandom(seed: number): () => number {
  let state = 1_000_003 * (seed + 1);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
