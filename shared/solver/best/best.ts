import type { Solver } from '../../model/outcome.ts';
import { Deadline } from './budget.ts';
import { workloadOf } from './demand/demands.ts';
import { mapOf } from './search/layout.ts';
import { LowestRateSearch } from './search/lowest-rate.ts';
import { Prober } from './search/prober.ts';

export const solveBest: Solver = async (problem, onProgress) => {
  const deadline = new Deadline(problem.options.timeLimitSeconds);
  const search: LowestRateSearch = new LowestRateSearch(new Prober(workloadOf(problem), deadline), () =>
    onProgress?.({ map: mapOf(problem, search.best!, search.lowerBound), lowerBound: search.lowerBound }),
  );
  while (!search.finished && !deadline.passed) await search.round(() => deadline.passed);
  if (!search.best)
    return { status: search.finished ? 'impossible' : 'timed-out', reason: 'No map.', remedies: [] };
  return {
    status: 'solved',
    map: mapOf(problem, search.best, search.lowerBound),
    alternatives: [],
    timedOut: !search.finished,
  };
};
