import type { DataCycleMap } from '../model/map.ts';
import type { SolveOptions } from '../model/options.ts';
import type { Problem } from '../model/outcome.ts';
import type { Parameter } from '../model/parameter.ts';
import { verifyMap } from '../verifier/verify.ts';
import { withSignal } from './signal.ts';
import { mapWithoutStandIns, type Posed } from './stand-ins.ts';

/** From the map that a search found to the one that is handed out. Every map leaves the solver this way. */
export function verifiedMap(found: DataCycleMap, posed: Posed, problem: Problem): DataCycleMap {
  const map = withSignal(mapWithoutStandIns(found, posed, problem), problem);
  const [fault] = verifyMap(map, problem.parameters, problem.options);
  if (fault) throw new Error(`The solver made a wrong map, which was discarded. ${fault.message}`);
  return map;
}

/** The options for a part of the list: a pin goes with its line. */
export function optionsForPart(options: SolveOptions, part: readonly Parameter[]): SolveOptions {
  if (!options.pins) return options;
  const names = new Set(part.map(({ name }) => name));
  return { ...options, pins: options.pins.filter(({ name }) => names.has(name)) };
}
