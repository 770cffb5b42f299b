import { OVERHEAD_NAMES } from '../model/fixed-words.ts';
import { InputError } from '../model/input-error.ts';
import { recommendedSyncPattern } from '../model/irig.ts';
import {
  actualRate,
  placementsByName,
  type DataCycleMap,
  type FrameShape,
  type OverheadRole,
  type Placement,
} from '../model/map.ts';
import type { Parameter } from '../model/parameter.ts';
import type { Rate } from '../model/rate.ts';

/** A parameter of a map, with where it is and how often it is sent. */
export interface Carried {
  parameter: Parameter;
  placements: Placement[];
  actualRate: Rate;
  /** Set for a word that the encoder makes itself. */
  role?: OverheadRole;
}

/** For all the placements of one parameter. */
export function isEvenlySpaced(
  { minorFrameWords, minorFrames }: FrameShape,
  placements: readonly Placement[],
): boolean {
  const { word, frame, wordInterval, frameInterval } = placements[0]!;
  return (
    placements.length === 1 &&
    minorFrameWords % wordInterval === 0 &&
    minorFrames % frameInterval === 0 &&
    (wordInterval === minorFrameWords || frameInterval === 1) &&
    word < wordInterval &&
    frame < frameInterval
  );
}

export function carriedAt(shape: FrameShape, placements: Placement[], parameter?: Parameter): Carried {
  const rate = actualRate(shape, placements);
  const { name, bits } = placements[0]!;
  // A map file need not record its list. Only a solver's stream has several placements by design.
  const assumed: Parameter = { name, rate, bits, ...(placements.length > 1 && { kind: 'stream' }) };
  return { parameter: parameter ?? assumed, placements, actualRate: rate };
}

/** Everything that a map places, in the order of its list. */
export function carriedBy(map: DataCycleMap): Carried[] {
  const placed = placementsByName(map.placements);
  const listed = new Map(map.parameters?.map((parameter) => [parameter.name, parameter]));
  return [...new Set([...listed.keys(), ...placed.keys()])]
    .filter((name) => placed.has(name))
    .map((name) => carriedAt(map, placed.get(name)!, listed.get(name)));
}

const MEASUREMENT_NAMES: Record<OverheadRole, string> = {
  timeHigh: 'TIME_HIGH',
  timeLow: 'TIME_LOW',
  timeMicroseconds: 'TIME_MICRO',
  majorFrameCounter: 'MAJOR_FRAME_COUNT',
};

/** The time words and the major frame counter, as the measurements that a ground station takes them for. */
export function carriedOverhead(map: DataCycleMap): Carried[] {
  return (map.overheadWords ?? []).map(({ role, ...place }) => {
    const entry = carriedAt(map, [{ name: MEASUREMENT_NAMES[role], ...place }]);
    return { ...entry, parameter: { ...entry.parameter, description: OVERHEAD_NAMES[role] }, role };
  });
}

/** Where each sample starts, in bits from the start of the major frame, in the order sent. */
export function sampleStarts(
  { wordBits, minorFrameWords, minorFrames }: FrameShape,
  placements: Placement[],
): Int32Array {
  const starts: number[] = [];
  for (const placement of placements) {
    for (let frame = placement.frame; frame < minorFrames; frame += placement.frameInterval) {
      for (let word = placement.word; word < minorFrameWords; word += placement.wordInterval) {
        starts.push((frame * minorFrameWords + word) * wordBits + placement.bitOffset);
      }
    }
  }
  return Int32Array.from(starts).sort();
}

export function syncPatternOf({ syncPattern, syncWords, wordBits }: DataCycleMap): string {
  const bits = syncWords * wordBits;
  const pattern = syncPattern ?? recommendedSyncPattern(bits);
  if (pattern?.length === bits) return pattern;
  throw new InputError(`The map needs a syncPattern of ${bits} 0s and 1s, to fill its sync words.`);
}
