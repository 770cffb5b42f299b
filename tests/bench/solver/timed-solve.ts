import { cpus } from 'node:os';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Outcome } from '../../../shared/model/outcome.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { parseOptions } from '../../../shared/model/validation/options.ts';
import { solve } from '../../../shared/solver/solve.ts';
import { timedOut } from '../../support/problems.ts';

export interface TimedSolve {
  status: Outcome['status'];
  map?: DataCycleMap;
  timedOut: boolean;
  /** Wall time of `solve`, with its validation and verification. */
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
  const outcome = await solve(problem, (progress) => record(progress.map));
  const map = outcome.status === 'solved' ? outcome.map : undefined;
  record(map);

  return { status: outcome.status, map, timedOut: timedOut(outcome), seconds: elapsed(), finds };
}

export function describeMachine(): string {
  return `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? 'unknown processor'}`;
}
