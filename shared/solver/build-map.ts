import { efficiencyOf } from '../analysis/bit-usage.ts';
import { recommendedSyncPattern, wordFromIrig } from '../model/irig.ts';
import {
  MAP_FORMAT_VERSION,
  placementsByName,
  type DataCycleMap,
  type FrameShape,
  type Placement,
} from '../model/map.ts';
import type { Problem } from '../model/outcome.ts';

/** The map file for a solver's placements, which it lists in the order of the problem's parameters. */
export function buildMap(
  { parameters, options }: Problem,
  frame: FrameShape & { frameIdWord: number | null },
  placements: Placement[],
  lowerBound = 0,
): DataCycleMap {
  const { wordBits, bitRate, minorFrameWords, minorFrames, syncWords, frameIdWord } = frame;
  const byName = placementsByName(placements);
  const reservedWords = options.reservedWords?.map((word) => wordFromIrig(word, syncWords)) ?? [];
  return {
    formatVersion: MAP_FORMAT_VERSION,
    method: options.method,
    wordBits,
    bitRate,
    minorFrameWords,
    minorFrames,
    syncWords,
    frameIdWord,
    efficiency: efficiencyOf(bitRate, parameters),
    lowerBound,
    optimal: lowerBound >= bitRate,
    formatClass: options.formatClass,
    syncPattern: recommendedSyncPattern(syncWords * wordBits),
    ...(reservedWords.length > 0 && { reservedWords }),
    placements: parameters.flatMap(({ name }) => byName.get(name) ?? []),
    parameters,
  };
}
