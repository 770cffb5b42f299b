// Runs one Fit or Split in a process of its own, so that it starts cold and the peak memory is its own.
import assert from 'node:assert/strict';
import { json } from 'node:stream/consumers';
import type { FitCount, FitProblem } from '../../../shared/model/fit.ts';
import type { SplitProblem } from '../../../shared/model/split.ts';
import { fit } from '../../../shared/solver/fit/fit.ts';
import { split } from '../../../shared/solver/split/split.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';

export interface PlanningResult {
  /** Absent where there was no answer. */
  counts?: FitCount[];
  flights?: number;
  lowerBound?: number;
  proven: boolean;
  /** When the last better answer came. */
  arrivedSeconds: number;
  seconds: number;
  peakMegabytes: number;
}

const problem = (await json(process.stdin)) as FitProblem | SplitProblem;
const start = performance.now();
const elapsed = () => (performance.now() - start) / 1000;
const arrivals = new Map<string, number>();
const arrival = (figures: unknown) =>
  arrivals.get(String(figures)) ?? arrivals.set(String(figures), elapsed()).get(String(figures))!;

async function answer(): Promise<Omit<PlanningResult, 'peakMegabytes'>> {
  if ('requests' in problem) {
    const outcome = await split(problem, ({ flights }) => arrival(flights.length));
    const seconds = elapsed();
    if (outcome.status !== 'split' || outcome.tooBig.length > 0)
      return { proven: false, arrivedSeconds: seconds, seconds };
    const { flights, lowerBound, optimal } = outcome;
    for (const { map, parameters } of flights)
      assert.deepEqual(verifyMap(map, parameters, problem.options), []);
    return {
      flights: flights.length,
      lowerBound,
      proven: optimal,
      arrivedSeconds: arrival(flights.length),
      seconds,
    };
  }
  const scoreOf = (counts: FitCount[]) => counts.map(({ count }) => count);
  const outcome = await fit(problem, ({ counts }) => arrival(scoreOf(counts)));
  const seconds = elapsed();
  if (outcome.status !== 'fitted') return { proven: false, arrivedSeconds: seconds, seconds };
  const { map, parameters, counts, proven } = outcome;
  assert.deepEqual(verifyMap(map, parameters, problem.options), []);
  return { counts, proven, arrivedSeconds: arrival(scoreOf(counts)), seconds };
}

const result: PlanningResult = { ...(await answer()), peakMegabytes: process.resourceUsage().maxRSS / 1024 };
console.log(JSON.stringify(result));
