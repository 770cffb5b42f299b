import { CLASS_LIMITS, frameLimitPassed, type FormatClass } from '../model/irig.ts';
import { placementsByName, type DataCycleMap, type FrameShape } from '../model/map.ts';
import { meaningOf } from '../model/meaning/meaning.ts';
import { FORMAT_WORDS, type NumberFormat } from '../model/meaning/number-format.ts';
import { formatNumber } from '../model/number-text.ts';
import type { Parameter } from '../model/parameter.ts';
import { isEvenlySpaced } from './carried.ts';

export interface MapClass {
  formatClass: FormatClass;
  /** Why it is Class II, as a phrase that follows "because". */
  reason?: string;
  /** Whether the map itself needs Class II, and is not merely set to it. */
  needed: boolean;
}

/** Class I has unsigned binary, discretes and complement arithmetic. Offset binary is counted as unsigned. */
const CLASS_TWO_FORMATS: NumberFormat[] = ['float', 'bcd', 'sign-magnitude'];

function frameReason(frame: FrameShape): string | undefined {
  if (frameLimitPassed(frame, 1)) return 'its minor frame is longer than Class I allows';
  const { maxBitRate } = CLASS_LIMITS[1];
  return frame.bitRate > maxBitRate ? `it runs above ${formatNumber(maxBitRate)} bit/s` : undefined;
}

function contentReason(map: DataCycleMap, parameters: readonly Parameter[]): string | undefined {
  const placed = placementsByName(map.placements);
  const stream = parameters.find(({ name, kind }) => kind === 'stream' && placed.has(name));
  if (stream) return `"${stream.name}" is a stream`;
  for (const parameter of parameters.filter(({ name, type }) => type && placed.has(name))) {
    const { format } = meaningOf(parameter);
    if (format && CLASS_TWO_FORMATS.includes(format))
      return `the number format of "${parameter.name}" is ${FORMAT_WORDS[format]}`;
  }
  const uneven = [...placed].find(([, placements]) => !isEvenlySpaced(map, placements));
  return uneven && `"${uneven[0]}" is not evenly spaced`;
}

/** The IRIG class that a map flies as. A sample in adjacent words is not counted as fragmented. */
export function classOf(
  map: DataCycleMap,
  parameters: readonly Parameter[] = map.parameters ?? [],
): MapClass {
  const reason = frameReason(map) ?? contentReason(map, parameters);
  if (reason) return { formatClass: 2, reason, needed: true };
  return map.formatClass === 2
    ? { formatClass: 2, reason: 'it was made under the rules of that class', needed: false }
    : { formatClass: 1, needed: false };
}
