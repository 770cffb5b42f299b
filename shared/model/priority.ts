import { PRIORITIES, type Parameter, type Priority } from './parameter.ts';
import { compareRates, highestRate, type Rate } from './rate.ts';

/** How much a line is wanted. */
export type Need = Pick<Parameter, 'rate' | 'priority' | 'minRate'>;

export function priorityOf({ priority }: Pick<Need, 'priority'>): Priority {
  return priority ?? 'required';
}

/** The lowest rate at which the line counts as carried. A safety line is never slowed. */
export function lowestRateOf({ rate, priority, minRate = rate }: Need): Rate {
  return priority === 'safety' || compareRates(minRate, rate) > 0 ? rate : minRate;
}

/** The priority and the lowest rate as they are stored: absent where they say nothing, so that equal needs are equal. */
export function needCells({ rate, priority, minRate }: Need): Omit<Need, 'rate'> {
  return {
    ...(priority && priority !== 'required' && { priority }),
    ...(rate && minRate && compareRates(minRate, rate) < 0 && { minRate }),
  };
}

/** For a name that is asked for more than once: the strongest priority, the highest rate and the highest lowest rate. */
export function strongestNeed(needs: readonly Need[]): Need {
  const rate = highestRate(needs.map((need) => need.rate));
  const priority = PRIORITIES.find((one) => needs.some((need) => priorityOf(need) === one));
  return { rate, ...needCells({ rate, priority, minRate: highestRate(needs.map(lowestRateOf)) }) };
}
