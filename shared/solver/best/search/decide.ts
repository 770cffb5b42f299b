import { Budget, type Deadline } from '../budget.ts';
import { emptyGrid, placeGreedily, taskFor, type Arrangement, type Task } from '../placement/greedy.ts';
import type { Style } from '../placement/supercommutated.ts';
import { choosePeriods, type PeriodSearch, type PeriodVerdict } from '../proof/choose-periods.ts';
import { estimatedClaims, provableClaims, tasksFor, type Claims } from '../proof/claims.ts';
import { narrowPinnedPeriods } from '../proof/pin-tests.ts';
import type { Packing } from '../shapes/lots.ts';

/** An arrangement, a proof that there is none, or neither at this effort. */
export type Verdict = Arrangement | 'refuted' | 'unknown';

export const STYLES: Style[] = [
  { wideFirst: 'subcommutated', trimGaps: false },
  { wideFirst: 'never', trimGaps: true },
  { wideFirst: 'always', trimGaps: false },
  { wideFirst: 'subcommutated', trimGaps: true },
  { wideFirst: 'never', trimGaps: false },
];

export async function decide(packing: Packing, effort: number, deadline: Deadline): Promise<Verdict> {
  narrowPinnedPeriods(packing.lots);
  if (packing.lots.some(({ periods }) => periods.length === 0)) return 'refuted';
  const provable = provableClaims(packing);
  const search = (claims: Claims, steps: number, more?: Partial<PeriodSearch>): PeriodVerdict =>
    choosePeriods(claims.claims, {
      majorFrameWords: packing.shape.majorFrameWords,
      usableWords: packing.usableWords,
      budget: new Budget(steps + 2 * claims.claims.length, deadline),
      ...more,
    });
  const verdict = search(provable, 60 * 6 ** effort);
  if (verdict === 'refuted') return verdict;
  if (packing.shape.anyDepth) return 'unknown';

  const guide = packing.packed ? estimatedClaims(packing) : provable;
  const tasksOf = (choices: PeriodVerdict): Task[] =>
    Array.isArray(choices) ? tasksFor(guide, choices) : packing.lots.map((lot) => taskFor(lot));
  const tasks = tasksOf(packing.packed ? search(guide, 60) : verdict);
  for (const style of STYLES.slice(0, effort === 0 ? 3 : undefined)) {
    const arrangement = attempt(packing, tasks, style);
    if (arrangement) return arrangement;
  }
  const random = seededRandom(effort);
  for (let restart = 0; restart < 4 ** effort - 1 && !deadline.passed; restart++) {
    const odds = random() / 2;
    const choices = search(guide, 60, { shorterFirst: () => random() < odds });
    const style = { ...STYLES[restart % STYLES.length]!, random: restart % 2 ? random : undefined };
    const arrangement = attempt(packing, tasksOf(choices), style);
    if (arrangement) return arrangement;
  }
  return 'unknown';
}

function attempt(packing: Packing, tasks: readonly Task[], style: Style): Arrangement | undefined {
  const grid = emptyGrid(packing);
  const arrangement: Arrangement = new Map();
  const missed = placeGreedily(grid, arrangement, tasks, style);
  return missed.length === 0 && grid.usedWords <= packing.usableWords ? arrangement : undefined;
}

/** Lehmer's generator: the same sequence on every run. */
function seededRandom(seed: number): () => number {
  let state = 1_000_003 * (seed + 1);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
