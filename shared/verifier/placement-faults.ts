import type { DataCycleMap, Placement } from '../model/map.ts';
import { describePosition, parameterFault, type Fault } from './fault.ts';

const LEAST_VALUES = [
  ['bits', 1],
  ['word', 0],
  ['bitOffset', 0],
  ['frame', 0],
  ['wordInterval', 1],
  ['frameInterval', 1],
] as const;

/** Why this placement cannot be laid out in the frame, if it cannot. */
export function placementFault(map: DataCycleMap, placement: Placement): Fault | undefined {
  return (
    malformedFault(placement) ??
    outOfFrameFault(map, placement) ??
    (map.method === 'imported' ? undefined : irregularFault(map, placement))
  );
}

function malformedFault(placement: Placement): Fault | undefined {
  for (const [field, least] of LEAST_VALUES) {
    const value = placement[field];
    if (Number.isSafeInteger(value) && value >= least) continue;
    const predicate = `has ${field} ${value}, which must be a whole number of at least ${least}`;
    return parameterFault('position', placement.name, predicate);
  }
  return undefined;
}

function outOfFrameFault(map: DataCycleMap, placement: Placement): Fault | undefined {
  const { name, bits, word, bitOffset, frame, wordInterval } = placement;
  if (word >= map.minorFrameWords || frame >= map.minorFrames || bitOffset >= map.wordBits) {
    return parameterFault(
      'position',
      name,
      `starts outside the frame, at ${describePosition(map, placement)}`,
    );
  }
  const lastWord = word + Math.floor((map.minorFrameWords - 1 - word) / wordInterval) * wordInterval;
  if (lastWord * map.wordBits + bitOffset + bits > map.minorFrameWords * map.wordBits) {
    const start = describePosition(map, { ...placement, word: lastWord });
    return parameterFault('position', name, `runs past the end of the minor frame from ${start}`);
  }
  return undefined;
}

function irregularFault(map: DataCycleMap, placement: Placement): Fault | undefined {
  const cause = causeOfUnevenSpacing(map, placement);
  if (cause) return parameterFault('spacing', placement.name, `is not evenly spaced: ${cause}`);
  if (placement.bitOffset > 0 && placement.bitOffset + placement.bits > map.wordBits) {
    const predicate = `starts inside a word, at ${describePosition(map, placement)}, and runs into the next`;
    return parameterFault('position', placement.name, predicate);
  }
  return undefined;
}

function causeOfUnevenSpacing(map: DataCycleMap, placement: Placement): string | undefined {
  const { word, frame, wordInterval, frameInterval } = placement;
  if (map.minorFrameWords % wordInterval !== 0) {
    return `its interval of ${wordInterval} words does not divide the minor frame's ${map.minorFrameWords}`;
  }
  if (map.minorFrames % frameInterval !== 0) {
    return `its interval of ${frameInterval} frames does not divide the major frame's ${map.minorFrames}`;
  }
  if (wordInterval < map.minorFrameWords && frameInterval > 1) {
    return 'it repeats within a minor frame, yet skips frames';
  }
  if (word >= wordInterval || frame >= frameInterval) {
    return `its first sample, at ${describePosition(map, placement)}, comes after its first interval`;
  }
  return undefined;
}
