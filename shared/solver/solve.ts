import type { DataCycleMap, SolveMethod } from '../model/map.ts';
import {
  type Outcome,
  type Problem,
  type ProgressListener,
  type Remedy,
  type Solved,
  type Solver,
  type Unsolved,
} from '../model/outcome.ts';
import { checkProblem } from '../model/validation/problem.ts';
import { solveBest } from './best/best.ts';
import { Deadline } from './best/budget.ts';
import { OVERHEAD_RULES, ruleCostsOf } from './best/explain/rule-costs.ts';
import { changed, trial, type Trial } from './best/explain/trial.ts';
import { solveDac } from './paper/dac.ts';
import { solveDcmOpt } from './paper/dcm-opt.ts';
import { verifiedMap } from './posed-map.ts';
import { withLostSignalTold, withoutSyncPattern, withSyncLength } from './signal.ts';
import { hasTimeWordsApart, outcomeWithoutStandIns, withStandIns, type Posed } from './stand-ins.ts';

const SOLVERS: Record<SolveMethod, Solver> = { best: solveBest, dac: solveDac, ilp: solveDcmOpt };

/**
 * Finds a map by the method that the options name, or says why there is none. Every map that it returns or
 * reports has passed the verifier. It blocks its thread, and throws `InputError` for a problem that makes no sense.
 */
export async function solve(problem: Problem, onProgress?: ProgressListener): Promise<Outcome> {
  const deadline = new Deadline(problem.options.timeLimitSeconds);
  checkProblem(problem);
  const { options } = problem;
  const sized = withSyncLength(problem);
  if (options.method === 'best' && hasTimeWordsApart(problem)) {
    const brief = { ...sized, options: { ...sized.options, timeLimitSeconds: options.timeLimitSeconds / 2 } };
    const inPlace = await solvePosed(withStandIns(brief, true), problem, onProgress);
    if (inPlace.status === 'solved') return inPlace;
    sized.options = { ...sized.options, timeLimitSeconds: deadline.secondsLeft };
  }
  const outcome = await solvePosed(withStandIns(sized), problem, onProgress);
  if (outcome.status === 'solved')
    return (options.method === 'best' ? withOverheadCosts : withRuleCosts)(outcome, sized, deadline);
  const remedies = outcome.remedies.map((remedy) => withoutSyncPattern(remedy, problem));
  for (const idea of furtherIdeas(problem)) {
    const result = await trial(
      withStandIns({ ...changed(sized, idea), keep: problem.keep }).problem,
      deadline,
    );
    if (result) remedies.push({ ...idea, bitRate: result.bitRate });
  }
  return { ...outcome, remedies };
}

/** A plain solve as one step of a Fit or a Split. */
export function solveWithin(problem: Problem, seconds: number): Promise<Outcome> {
  return solve({ ...problem, options: { ...problem.options, timeLimitSeconds: Math.max(0.01, seconds) } });
}

export function needsBest(task: 'Fit' | 'Split'): Unsolved {
  return { status: 'unsupported', reason: `${task} works only with the method "best".`, remedies: [] };
}

async function solvePosed(posed: Posed, problem: Problem, onProgress?: ProgressListener): Promise<Outcome> {
  const { method } = problem.options;
  if (method !== 'best' && posed.roles.size > 0) {
    const reason = "The paper's methods do not place time words or a major frame counter.";
    return { status: 'unsupported', reason, remedies: [] };
  }
  const finished = (found: DataCycleMap): DataCycleMap => verifiedMap(found, posed, problem);
  const listener: ProgressListener = ({ map, lowerBound }) =>
    onProgress?.({ ...(map && { map: finished(map) }), lowerBound: posed.stricter ? 0 : lowerBound });
  const outcome = outcomeWithoutStandIns(
    await SOLVERS[method](posed.problem, onProgress && listener),
    posed,
    problem,
  );
  return outcome.status === 'solved'
    ? withLostSignalTold({ ...outcome, map: finished(outcome.map) }, problem)
    : outcome;
}

/** A kept frame's bit rate is not set by what is in it, so there they have no price. */
async function withOverheadCosts(outcome: Solved, problem: Problem, deadline: Deadline): Promise<Solved> {
  if (problem.keep) return outcome;
  const cheapest = (looser: Problem): Promise<Trial | undefined> =>
    trial(withStandIns(looser).problem, deadline, { fullRounds: 1 });
  const costs = await ruleCostsOf(problem, outcome.map, cheapest, OVERHEAD_RULES);
  return costs.length > 0 ? { ...outcome, ruleCosts: [...(outcome.ruleCosts ?? []), ...costs] } : outcome;
}

/** For the paper's methods, which price a rule by running again without it. */
async function withRuleCosts(outcome: Solved, problem: Problem, deadline: Deadline): Promise<Solved> {
  const ruleCosts = await ruleCostsOf(problem, outcome.map, async (looser) => {
    const options = { ...looser.options, timeLimitSeconds: deadline.secondsLeft };
    const without = deadline.passed ? undefined : await SOLVERS[options.method]({ ...looser, options });
    return without?.status === 'solved' ? without.map : undefined;
  });
  return { ...outcome, ...(ruleCosts.length > 0 && { ruleCosts }) };
}

/** The changes that a method cannot think of itself. */
function* furtherIdeas({ options }: Problem): Generator<Omit<Remedy, 'bitRate'>> {
  if (options.method !== 'best') {
    yield { message: 'Use the method "best".', set: { method: 'best' } };
    return;
  }
  if (options.timeWordsRate)
    yield { message: 'Send the time words once a major frame.', unset: ['timeWordsRate'] };
  if (options.timeWords && options.timeWords !== 'none') {
    const rate = options.timeWordsRate ? (['timeWordsRate'] as const) : [];
    yield { message: 'Drop the time words.', unset: ['timeWords', ...rate] };
  }
  if (options.majorFrameCounter)
    yield { message: 'Drop the major frame counter.', unset: ['majorFrameCounter'] };
}
