import { Budget, type Deadline } from '../budget.ts';
import type { Packing } from '../shapes/lots.ts';
import type { RowPiece } from '../shapes/pieces.ts';
import { choosePeriods, type PeriodSearch, type PeriodVerdict } from './choose-periods.ts';
import type { Claims } from './claims.ts';
import { searchRow } from './row-search.ts';

/** Periods that pass every test, perhaps with positions for the fast pieces; or the proof that there are none. */
export interface Plan {
  choices: PeriodVerdict;
  row?: RowPiece[];
}

const QUICK_STEPS = 60;
const THOROUGH_STEPS = 600;

export function quickPlan(
  { shape: { majorFrameWords } }: Packing,
  { claims, guests, usableWords }: Claims,
  deadline: Deadline,
  shorterFirst?: PeriodSearch['shorterFirst'],
): Plan {
  const budget = new Budget(QUICK_STEPS + 2 * claims.length, deadline);
  return { choices: choosePeriods(claims, guests, { majorFrameWords, usableWords, budget, shorterFirst }) };
}

/** A quick plan that takes shorter periods here and there. */
export function randomPlan(packing: Packing, claims: Claims, deadline: Deadline, random: () => number): Plan {
  const odds = random() / 2;
  return quickPlan(packing, claims, deadline, () => random() < odds);
}

/** Also tries the positions of the fast pieces at every step, longest once they all have their periods. */
export function thoroughPlan(
  { shape: { majorFrameWords, minorFrameWords } }: Packing,
  { claims, guests, usableWords }: Claims,
  effort: number,
  deadline: Deadline,
): Plan {
  const steps = THOROUGH_STEPS * 5 ** effort;
  const budget = new Budget(steps, deadline);
  let row: RowPiece[] | undefined;
  let searched = '';
  const mayFit: PeriodSearch['mayFit'] = (settled, unsettled) => {
    const fastPieces = JSON.stringify(settled.filter(({ period }) => period < minorFrameWords));
    if (fastPieces === searched) return true;
    const allSettled = unsettled.every(({ period }) => period >= minorFrameWords);
    const verdict = searchRow(
      minorFrameWords,
      settled,
      unsettled,
      budget.share(steps / (allSettled ? 2 : 10)),
    );
    row = Array.isArray(verdict) ? verdict : undefined;
    searched = verdict === 'refuted' ? '' : fastPieces;
    return verdict !== 'refuted';
  };
  const choices = choosePeriods(claims, guests, { majorFrameWords, usableWords, budget, mayFit });
  return { choices, row };
}
