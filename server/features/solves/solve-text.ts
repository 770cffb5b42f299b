// A solve's input and results as they pass through the main thread, which need not look inside a list or a map.
import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Outcome, Problem, Solved, Unsolved } from '../../../shared/model/outcome.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { frameOf, type Frame } from '../maps/summary.ts';

export interface ProblemText {
  /** Who asked for each may be there too. */
  parameters: JsonText<Parameter[]>;
  options: SolveOptions;
  keep?: JsonText<DataCycleMap>;
}

export interface MapText {
  frame: Frame;
  text: JsonText<DataCycleMap>;
}

export interface ProgressText {
  map?: MapText;
  lowerBound: number;
}

export type OutcomeText = Unsolved | (Omit<Solved, 'map'> & { map: MapText });

export function parseProblem({ parameters, options, keep }: ProblemText): Problem {
  return {
    parameters: withoutAsks(parameters.parse() as MergedParameter[]),
    options,
    ...(keep && { keep: keep.parse() }),
  };
}

export function mapText(map: DataCycleMap): MapText {
  return { frame: frameOf(map), text: JsonText.of(map) };
}

export function outcomeText(outcome: Outcome): OutcomeText {
  return outcome.status === 'solved' ? { ...outcome, map: mapText(outcome.map) } : outcome;
}
