import type { DataCycleMap, OverheadRole, OverheadWord, Place, Placement } from './map.ts';

export type FixedWords = Pick<DataCycleMap, 'takenWords' | 'overheadWords'>;

export const OVERHEAD_NAMES: Record<OverheadRole, string> = {
  timeHigh: 'High time word',
  timeLow: 'Low time word',
  timeMicroseconds: 'Microsecond time word',
  majorFrameCounter: 'Major frame counter',
};

export const TIME_ROLES = ['timeHigh', 'timeLow', 'timeMicroseconds'] as const;
export const TIME_WORD_BITS = 16;

/** A ground station joins the three time words of one minor frame, so they must be sent in the same frames. */
export function areTimeWords(places: readonly (Place | undefined)[]): boolean {
  const [first] = places;
  return places.every(
    (place) =>
      place?.bits === TIME_WORD_BITS &&
      place.frame === first!.frame &&
      place.frameInterval === first!.frameInterval &&
      place.wordInterval === first!.wordInterval,
  );
}

export function timeWordsOf({ overheadWords = [] }: FixedWords): (OverheadWord | undefined)[] {
  return TIME_ROLES.map((wanted) => overheadWords.find(({ role }) => role === wanted));
}

function overheadPlacements({ overheadWords = [] }: FixedWords): Placement[] {
  return overheadWords.map(({ role, ...place }) => ({ name: OVERHEAD_NAMES[role], ...place }));
}

function takenPlacements({ takenWords = [] }: FixedWords): Placement[] {
  return takenWords.flatMap(({ name, places }) => places.map((place) => ({ name, ...place })));
}

/** Whatever has bits of the frame and is no parameter, besides the sync, the frame ID and the reserved words. */
export function fixedPlacements(map: FixedWords): Placement[] {
  return [...overheadPlacements(map), ...takenPlacements(map)];
}

/** Whether a parameter starts inside a word or has other bits beside it, so that keeping the map needs packing. */
export function needsPacking(map: FixedWords & Pick<DataCycleMap, 'placements'>): boolean {
  const besideOne = ({ word, bitOffset }: Placement): boolean =>
    bitOffset > 0 &&
    map.placements.some((other) => word >= other.word && (word - other.word) % other.wordInterval === 0);
  return map.placements.some(({ bitOffset }) => bitOffset > 0) || takenPlacements(map).some(besideOne);
}
