import { irigWord } from '../model/irig.ts';
import { placementsByName, type DataCycleMap, type FrameShape, type Place } from '../model/map.ts';

type Laid = FrameShape & Pick<DataCycleMap, 'placements' | 'takenWords'>;

export interface Moves {
  added: string[];
  removed: string[];
  /** Its samples are in other IRIG words, frames or bits. */
  moved: string[];
}

/**
 * What came, went and moved between two maps. What an import could not model counts by its name too. Once that
 * is placed like any parameter it has moved, even in the same words, since its bits no longer read the same way.
 */
export function movesBetween(before: Laid, after: Laid): Moves {
  const [earlier, later] = [positionsIn(before), positionsIn(after)];
  const moves: Moves = {
    added: [],
    removed: [...earlier.keys()].filter((name) => !later.has(name)),
    moved: [],
  };
  for (const [name, now] of later) {
    const then = earlier.get(name);
    if (!then) moves.added.push(name);
    else if (then.modelled !== now.modelled || !(samePlaces(then, now) || sameSamples(then, now)))
      moves.moved.push(name);
  }
  return moves;
}

interface Position {
  frame: FrameShape;
  places: readonly Place[];
  modelled: boolean;
}

function positionsIn(map: Laid): Map<string, Position> {
  const positions = new Map<string, Position>();
  for (const [name, places] of placementsByName(map.placements))
    positions.set(name, { frame: map, places, modelled: true });
  for (const { name, places } of map.takenWords ?? [])
    positions.set(name, { frame: map, places, modelled: false });
  return positions;
}

/** The same start and the same intervals, however long the frame has become. */
function samePlaces(a: Position, b: Position): boolean {
  const keyOf = ({ frame: { syncWords }, places }: Position): string =>
    places
      .map(({ word, bitOffset, frame, wordInterval, frameInterval }) =>
        [irigWord(word, syncWords), bitOffset, frame, wordInterval, frameInterval].join(),
      )
      .sort()
      .join(' ');
  return keyOf(a) === keyOf(b);
}

/** The same words of the same frames, however they are written: once a frame stays so when the frame grows. */
function sameSamples(a: Position, b: Position): boolean {
  const [first, second] = [placesByWord(a), placesByWord(b)];
  if (first.size !== second.size) return false;
  const isIn = (places: readonly Place[], { minorFrames }: FrameShape, at: number): boolean =>
    places.some(
      ({ frame, frameInterval }) =>
        at % minorFrames >= frame && ((at % minorFrames) - frame) % frameInterval === 0,
    );
  for (const [word, places] of first) {
    const others = second.get(word);
    if (!others) return false;
    // Two repeating patterns that agree for as long as both their periods together agree for ever.
    for (let at = 0; at < a.frame.minorFrames + b.frame.minorFrames; at++)
      if (isIn(places, a.frame, at) !== isIn(others, b.frame, at)) return false;
  }
  return true;
}

function placesByWord({ frame: { minorFrameWords, syncWords }, places }: Position): Map<string, Place[]> {
  const byWord = new Map<string, Place[]>();
  for (const place of places) {
    for (let word = place.word; word < minorFrameWords; word += place.wordInterval) {
      const key = `${irigWord(word, syncWords)} ${place.bitOffset}`;
      if (!byWord.get(key)?.push(place)) byWord.set(key, [place]);
    }
  }
  return byWord;
}
