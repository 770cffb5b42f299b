import { efficiencyOf } from '../../analysis/bit-usage.ts';
import type { DataCycleMap } from '../../model/map.ts';
import type { Alternative, Outcome, Problem, ProgressListener, Solved, Solver } from '../../model/outcome.ts';
import { Deadline } from './budget.ts';
import { workloadOf, type Workload } from './demand/demands.ts';
import { clashIn } from './explain/clashes.ts';
import { explainClash, explainRefutation, explainTimeout } from './explain/no-map.ts';
import { offeredLayouts, type OtherLayout } from './explain/offers.ts';
import { rateSetterOf } from './explain/rate-setter.ts';
import { ruleCostsOf } from './explain/rule-costs.ts';
import { trial } from './explain/trial.ts';
import { roomierDepth, solveInKeptFrame } from './keep/keep-frame.ts';
import { nearerToKept } from './keep/new-frame.ts';
import { keepReport } from './keep/report.ts';
import { otherLayouts } from './search/alternatives.ts';
import { searchAllShapes } from './search/free-search.ts';
import { mapOf, type Layout } from './search/layout.ts';
import { Prober } from './search/prober.ts';
import { withRoomInLanes } from './search/room.ts';
import { preferredLayout } from './search/tie-break.ts';
import { lengthsOf } from './shapes/shape.ts';

// Shares of the time that is left. The rest goes to what follows: a new frame, then tie-breaks or remedies.
const KEEP_SHARE = 0.7;
const SEARCH_SHARE = 0.92;
const MOST_SECONDS_HELD_BACK = 2;
/** The price of a rule is a figure that people act on, so its search goes further than a remedy's. */
const COST_ROUNDS = 2;

/** The lowest bit rate over every legal frame shape, with a proven bound. docs/methods.md explains how. */
export const solveBest: Solver = async (problem, onProgress) => {
  const deadline = new Deadline(problem.options.timeLimitSeconds);
  const workload = workloadOf(problem);
  const clash = clashIn(problem, workload);
  if (clash) return explainClash(problem, clash, deadline);
  const { keep } = problem;
  if (!keep) return solveFreely(problem, workload, deadline, onProgress);

  const keepDeadline = new Deadline(deadline.secondsLeft * KEEP_SHARE);
  const kept = await solveInKeptFrame(problem, keep, keepDeadline, onProgress);
  let timedOut = keepDeadline.passed;
  if ('map' in kept) {
    return { ...solved(problem, kept.map, [], timedOut), keep: keepReport(keep, kept.map) };
  }
  const minorFrames = roomierDepth(workload, keep);
  if (minorFrames) {
    const deeperDeadline = new Deadline(deadline.secondsLeft * KEEP_SHARE);
    const deeper = await solveInKeptFrame(problem, { ...keep, minorFrames }, deeperDeadline, onProgress);
    timedOut ||= deeperDeadline.passed;
    if ('map' in deeper) {
      return {
        ...solved(problem, deeper.map, [], timedOut),
        keep: keepReport(keep, deeper.map, kept.obstacle),
      };
    }
  }
  const outcome = await solveFreely({ ...problem, keep: undefined }, workload, deadline, onProgress);
  if (outcome.status !== 'solved') return outcome;
  const map = await nearerToKept(problem, keep, outcome.map, deadline);
  return {
    ...outcome,
    ...solved(problem, map, outcome.alternatives, timedOut || outcome.timedOut || deadline.passed),
    keep: keepReport(keep, map, kept.obstacle),
  };
};

async function solveFreely(
  problem: Problem,
  workload: Workload,
  deadline: Deadline,
  onProgress?: ProgressListener,
): Promise<Outcome> {
  const seconds = deadline.secondsLeft;
  const searchTime = new Deadline(Math.max(seconds * SEARCH_SHARE, seconds - MOST_SECONDS_HELD_BACK));
  const prober = new Prober(workload, searchTime);
  const { search, paperMap } = await searchAllShapes(problem, prober, onProgress);
  if (paperMap) return solved(problem, paperMap, [], true);
  const { best, lowerBound, finished } = search;
  if (!best)
    return finished ? explainRefutation(problem, prober, deadline) : explainTimeout(problem, deadline);

  const outcome = await finish(problem, prober.until(deadline), best, lowerBound);
  return { ...outcome, timedOut: outcome.timedOut || !finished };
}

/** Chooses among the maps at the best bit rate, and works out what goes with the choice. */
async function finish(problem: Problem, prober: Prober, best: Layout, lowerBound: number): Promise<Solved> {
  const { workload, deadline } = prober;
  const chosen = await preferredLayout(prober, best, lengthsOf(workload));
  const map = mapOf(problem, await withRoomInLanes(workload, chosen, deadline), lowerBound);
  const ruleCosts = await ruleCostsOf(problem, map, (looser) =>
    trial(looser, deadline, { fullRounds: COST_ROUNDS }),
  );
  const offered = await offeredLayouts(problem, workload, chosen, lowerBound, deadline);
  const others: OtherLayout[] = [...offered, ...(await otherLayouts(prober, chosen, offered))];
  const [cheapest] = others.sort((a, b) => a.bitRate - b.bitRate);
  // Where the search was cut short, one of the other shapes can turn out the cheapest.
  if (cheapest && cheapest.bitRate < chosen.bitRate) return finish(problem, prober, cheapest, lowerBound);

  const alternatives = others.map(({ bitRate, shape: { minorFrameWords, minorFrames }, offer }) => ({
    bitRate,
    minorFrameWords,
    minorFrames,
    efficiency: efficiencyOf(bitRate, problem.parameters),
    ...offer,
  }));
  return {
    ...solved(problem, map, alternatives, deadline.passed),
    ...(ruleCosts.length > 0 && { ruleCosts }),
  };
}

function solved(problem: Problem, map: DataCycleMap, alternatives: Alternative[], timedOut: boolean): Solved {
  const rateSetter = rateSetterOf(problem, map);
  return { status: 'solved', map, alternatives, ...(rateSetter && { rateSetter }), timedOut };
}
