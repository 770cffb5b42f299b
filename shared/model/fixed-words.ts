import type { DataCycleMap, OverheadRole, Placement } from './map.ts';

export type FixedWords = Pick<DataCycleMap, 'takenWords' | 'overheadWords'>;

export const OVERHEAD_NAMES: Record<OverheadRole, string> = {
  timeHigh: 'High time word',
  timeLow: 'Low time word',
  timeMicroseconds: 'Microsecond time word',
  majorFrameCounter: 'Major frame counter',
};

export function overheadPlacements({ overheadWords = [] }: FixedWords): Placement[] {
  return overheadWords.map(({ role, ...place }) => ({ name: OVERHEAD_NAMES[role], ...place }));
}

export function takenPlacements({ takenWords = [] }: FixedWords): Placement[] {
  return takenWords.flatMap(({ name, places }) => places.map((place) => ({ name, ...place })));
}

/** Whatever has bits of the frame and is no parameter, besides the sync, the frame ID and the reserved words. */
export function fixedPlacements(map: FixedWords): Placement[] {
  return [...overheadPlacements(map), ...takenPlacements(map)];
}
