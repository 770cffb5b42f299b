import { CLASS_LIMITS, type FormatClass } from '../model/irig.ts';
import type { DataCycleMap, Placement } from '../model/map.ts';
import { formatCount } from '../model/number-text.ts';
import type { Parameter } from '../model/parameter.ts';
import { describePosition, parameterFault, type Fault } from './fault.ts';

export interface Rules {
  formatClass: FormatClass;
  pack?: boolean;
}

/** Whether sound placements give one parameter the size and spacing that it asks for. */
export function parameterFaults(
  map: DataCycleMap,
  parameter: Parameter,
  placements: readonly Placement[],
  rules: Rules,
): Fault[] {
  const { name, bits } = parameter;
  const wrongSize = placements.find((placement) => placement.bits !== bits);
  return [
    wrongSize &&
      parameterFault(
        'size',
        name,
        `has ${formatCount(wrongSize.bits, 'bit')} in the map, but asks for ${bits}`,
      ),
    map.method === 'imported' ? undefined : kindFault(parameter, placements, rules),
    alignmentFault(map, parameter, placements, rules),
  ].filter((fault) => fault !== undefined);
}

function kindFault(
  { name, kind }: Parameter,
  { length }: readonly Placement[],
  rules: Rules,
): Fault | undefined {
  if (kind === 'stream') {
    return CLASS_LIMITS[rules.formatClass].allowsStreams
      ? undefined
      : parameterFault('stream', name, 'is a stream, which needs Class II');
  }
  return length > 1
    ? parameterFault('spacing', name, `is placed ${length} times; only a stream may be placed more than once`)
    : undefined;
}

function alignmentFault(
  map: DataCycleMap,
  { name, kind }: Parameter,
  placements: readonly Placement[],
  { pack }: Rules,
): Fault | undefined {
  const inside = placements.find(({ bitOffset }) => bitOffset > 0);
  if (!inside || map.method === 'imported') return undefined;
  const start = `starts inside a word, at ${describePosition(map, inside)}`;
  if (kind === 'stream') return parameterFault('stream', name, `is a stream, yet ${start}`);
  // Samples that all start on a word's first bit cannot share a word without overlapping.
  return pack === false ? parameterFault('packing', name, `${start}, but packing is off`) : undefined;
}
