import type { DataCycleMap, SolveMethod } from '../model/map.ts';
import type { Outcome, Problem, ProgressListener, Solver } from '../model/outcome.ts';
import { checkProblem } from '../model/validation/problem.ts';
import { verifyMap } from '../verifier/verify.ts';
import { solveBest } from './best/best.ts';
import { solveDac } from './paper/dac.ts';
import { solveDcmOpt } from './paper/dcm-opt.ts';

const SOLVERS: Record<SolveMethod, Solver> = { best: solveBest, dac: solveDac, ilp: solveDcmOpt };

/**
 * Finds a map by the method that the options name, or says why there is none. Every map that it returns or
 * reports has passed the verifier. It blocks its thread, and throws `InputError` for a problem that makes no sense.
 */
export async function solve(problem: Problem, onProgress?: ProgressListener): Promise<Outcome> {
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
  return outcome;
}

function assertVerified(map: DataCycleMap, { parameters, options }: Problem): void {
  const [fault] = verifyMap(map, parameters, options);
  if (fault) throw new Error(`The solver made a wrong map, which was discarded. ${fault.message}`);
}
