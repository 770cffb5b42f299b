import type { DataCycleMap, SolveMethod } from '../model/map.ts';
import type { Outcome, Problem, ProgressListener, Remedy, Solver } from '../model/outcome.ts';
import { checkProblem } from '../model/validation/problem.ts';
import { verifyMap } from '../verifier/verify.ts';
import { solveBest } from './best/best.ts';
import { Deadline } from './best/budget.ts';
import { trial } from './best/explain/trial.ts';
import { solveDac } from './paper/dac.ts';
import { solveDcmOpt } from './paper/dcm-opt.ts';

const SOLVERS: Record<SolveMethod, Solver> = { best: solveBest, dac: solveDac, ilp: solveDcmOpt };

/**
 * Finds a map by the method that the options name, or says why there is none. Every map that it returns or
 * reports has passed the verifier. It blocks its thread, and throws `InputError` for a problem that makes no sense.
 */
export async function solve(problem: Problem, onProgress?: ProgressListener): Promise<Outcome> {
  const deadline = new Deadline(problem.options.timeLimitSeconds);
  checkProblem(problem);
  const outcome = await SOLVERS[problem.options.method](
    problem,
    onProgress &&
      ((progress) => {
        if (progress.map) assertVerified(progress.map, problem);
        onProgress(progress);
      }),
  );
  if (outcome.status === 'solved') assertVerified(outcome.map, problem);
  else if (problem.options.method !== 'best')
    outcome.remedies.push(...(await switchToBest(problem, deadline)));
  return outcome;
}

async function switchToBest(problem: Problem, deadline: Deadline): Promise<Remedy[]> {
  const result = await trial(problem, deadline);
  return result
    ? [{ message: 'Use the method "best".', set: { method: 'best' }, bitRate: result.bitRate }]
    : [];
}

function assertVerified(map: DataCycleMap, { parameters, options }: Problem): void {
  const [fault] = verifyMap(map, parameters, options);
  if (fault) throw new Error(`The solver made a wrong map, which was discarded. ${fault.message}`);
}
