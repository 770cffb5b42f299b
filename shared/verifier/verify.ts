import { placementsByName, type DataCycleMap, type Placement } from '../model/map.ts';
import type { SolveOptions } from '../model/options.ts';
import type { Parameter } from '../model/parameter.ts';
import { claimFaults } from './claim-faults.ts';
import { encoderFaults } from './encoder-faults.ts';
import { parameterFault, type Fault } from './fault.ts';
import { irigFrameFaults, malformedFrameFaults } from './frame-faults.ts';
import { layoutFaults } from './layout-faults.ts';
import { optionFaults } from './option-faults.ts';
import { parameterFaults, type Rules } from './parameter-faults.ts';
import { placementFault } from './placement-faults.ts';
import { groupFaults, pinFaults } from './position-faults.ts';
import { rateFaults } from './rate-faults.ts';
import { signalFaults } from './signal-faults.ts';

export type { Fault, FaultCode } from './fault.ts';

/**
 * Every way in which a map is wrong for a list; empty when it is right. An option that is absent is not
 * checked, except that the class defaults to the map's own. An imported map may be unevenly spaced, lack a
 * frame ID or break the IRIG limits, but must still carry every parameter at its rate with no overlap.
 */
export function verifyMap(
  map: DataCycleMap,
  parameters: readonly Parameter[],
  options: Partial<SolveOptions> = {},
): Fault[] {
  const malformed = malformedFrameFaults(map);
  if (malformed.length > 0) return malformed;

  const imported = map.method === 'imported';
  // A map that states no class is of the lowest one that fits it, so only the wider limits can fail it.
  const rules = { formatClass: options.formatClass ?? map.formatClass ?? 2, pack: options.pack };
  const { sound, faults: placementFaults } = soundPlacements(map);
  const streams = imported ? [] : parameters.filter(({ kind }) => kind === 'stream').map(({ name }) => name);
  return [
    imported ? [] : irigFrameFaults(map, rules.formatClass, options),
    optionFaults(map, options),
    encoderFaults(map, options),
    signalFaults(map, options),
    placementFaults,
    listFaults(map, parameters, sound, rules),
    rateFaults(map, parameters, sound),
    layoutFaults(map, [...sound.values()].flat(), new Set(streams), options),
    groupFaults(map, parameters, sound, options.pack),
    pinFaults(map, sound, options.pins ?? []),
    claimFaults(map, parameters),
  ].flat();
}

/** Sets aside each parameter with a placement that cannot be laid out, so that it gives one fault, not many. */
function soundPlacements(map: DataCycleMap): { sound: Map<string, Placement[]>; faults: Fault[] } {
  const sound = placementsByName(map.placements);
  const faults: Fault[] = [];
  for (const placement of map.placements) {
    const fault = placementFault(map, placement);
    if (fault && sound.delete(placement.name)) faults.push(fault);
  }
  return { sound, faults };
}

function listFaults(
  map: DataCycleMap,
  parameters: readonly Parameter[],
  sound: ReadonlyMap<string, Placement[]>,
  rules: Rules,
): Fault[] {
  const placed = new Set(map.placements.map(({ name }) => name));
  const requested = new Set(parameters.map(({ name }) => name));
  const unmet = parameters.flatMap((parameter) => {
    const placements = sound.get(parameter.name);
    if (placements) return parameterFaults(map, parameter, placements, rules);
    return placed.has(parameter.name)
      ? []
      : [parameterFault('missing', parameter.name, 'is missing from the map')];
  });
  const unrequested = [...placed]
    .filter((name) => !requested.has(name))
    .map((name) => parameterFault('unrequested', name, 'is in the map, but not in the list'));
  return unmet.concat(unrequested);
}
