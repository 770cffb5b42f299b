import {
  actualRatesIn,
  placementsByName,
  type DataCycleMap,
  type FrameShape,
} from '../../shared/model/map.ts';
import type { Parameter } from '../../shared/model/parameter.ts';

/** The parameters that fly at exactly their requested rate, read from the map and not from the solver. */
export function countAsAsked(map: DataCycleMap, parameters: readonly Parameter[]): number {
  const [rateOf, placed] = [actualRatesIn(map), placementsByName(map.placements)];
  return parameters.filter(({ name, rate }) => rateOf(placed.get(name)!) === rate).length;
}

export function isOnTheSecond({ bitRate, minorFrameWords, minorFrames, wordBits }: FrameShape): boolean {
  const bits = minorFrameWords * minorFrames * wordBits;
  return bits % bitRate === 0 || bitRate % bits === 0;
}
