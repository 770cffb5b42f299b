import type { SolveOptions } from '../../../model/options.ts';
import type { Problem, Remedy } from '../../../model/outcome.ts';
import type { Deadline } from '../budget.ts';
import { workloadOf } from '../demand/demands.ts';
import type { Layout } from '../search/layout.ts';
import { LowestRateSearch } from '../search/lowest-rate.ts';
import { Prober } from '../search/prober.ts';
import { clashIn } from './clashes.ts';

export type Change = Pick<Remedy, 'set' | 'unset' | 'exclude'>;

export interface Trial {
  bitRate: number;
  lowerBound: number;
}

interface Found extends Trial {
  layout: Layout;
  prober: Prober;
}

export function changed(
  { parameters, options, overhead }: Problem,
  { set, unset = [], exclude }: Change,
): Problem {
  const excluded = new Set(exclude);
  const kept = Object.entries(options).filter(([name]) => !unset.includes(name as keyof SolveOptions));
  return {
    parameters: parameters.filter(({ name }) => !excluded.has(name)),
    options: { ...(Object.fromEntries(kept) as unknown as SolveOptions), ...set },
    overhead,
  };
}

/** A short search. A result is the bit rate of a layout that it really made; none proves nothing. */
export async function trial(
  problem: Problem,
  deadline: Deadline,
  { fullRounds = 0, provenBound = 0 } = {},
): Promise<Found | undefined> {
  if (problem.parameters.length === 0 || deadline.passed) return undefined;
  const workload = workloadOf(problem);
  if (clashIn(problem, workload)) return undefined;
  const prober = new Prober(workload, deadline);
  const search = new LowestRateSearch(prober, { provenBound });
  await search.start();
  for (let round = 0; round < 2 && !search.finished; round++) await search.briefRound();
  for (let round = 0; round < fullRounds && search.best && !search.finished; round++)
    await search.round(() => deadline.passed);
  const { best: layout, lowerBound } = search;
  return layout && { bitRate: layout.bitRate, lowerBound, layout, prober };
}
