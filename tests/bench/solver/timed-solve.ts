import assert from 'node:assert/strict';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Outcome } from '../../../shared/model/outcome.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { parseOptions } from '../../../shared/model/validation/options.ts';
import { solveDac } from '../../../shared/solver/paper/dac.ts';
import { solveDcmOpt } from '../../../shared/solver/paper/dcm-opt.ts';
import { solve } from '../../../shared/solver/solve.ts';
import { verifyMap } from '../../../shared/verifier/verify.ts';
import { timedOut } from '../../support/problems.ts';

// When a paper method has no map, `solve` goes on to try `best` as a remedy, which is not that method's time.
const SOLVERS = { best: solve, dac: solveDac, ilp: solveDcmOpt };

export interface TimedSolve {
  status: Outcome['status'];
  map?: DataCycleMap;
  timedOut: boolean;
  /** Wall time. That of `best` includes validating the list and verifying each map; the others' does not. */
  seconds: number;
  /** Each map that was reported or returned, in order. */
  finds: { seconds: number; bitRate: number }[];
}

export async function timedSolve(
  parameters: Parameter[],
  stated: Partial<SolveOptions>,
): Promise<TimedSolve> {
  const problem = { parameters, options: parseOptions(stated) };
  const finds: TimedSolve['finds'] = [];
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const record = (map?: DataCycleMap) => map && finds.push({ seconds: elapsed(), bitRate: map.bitRate });
  const outcome = await SOLVERS[problem.options.method](problem, (progress) => record(progress.map));
  const map = outcome.status === 'solved' ? outcome.map : undefined;
  record(map);
  const seconds = elapsed();
  if (map) assert.deepEqual(verifyMap(map, parameters, problem.options), []);

  return { status: outcome.status, map, timedOut: timedOut(outcome), seconds, finds };
}
