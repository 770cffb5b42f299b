import { expect, it } from 'vitest';
import { movesBetween } from '../../../shared/analysis/moves.ts';
import type { DataCycleMap, Place } from '../../../shared/model/map.ts';
import { SAMPLE_MAP } from '../../support/sample-map.ts';

const ONCE: Place = { bits: 16, word: 3, bitOffset: 0, frame: 0, wordInterval: 6, frameInterval: 1 };

function mapOf(minorFrameWords: number, minorFrames: number, ...places: Partial<Place>[]): DataCycleMap {
  const placements = places.map((place) => ({ name: 'A', ...ONCE, ...place }));
  return { ...SAMPLE_MAP, minorFrameWords, minorFrames, placements };
}

it.each([
  ['the same placement in a frame twice as long', mapOf(12, 2, {}), []],
  ['once a frame in a longer frame', mapOf(7, 2, { wordInterval: 7 }), []],
  [
    'the same samples, written frame by frame',
    mapOf(6, 2, { frameInterval: 2 }, { frame: 1, frameInterval: 2 }),
    [],
  ],
  [
    'every frame but one of a deeper frame',
    mapOf(6, 3, { frameInterval: 3 }, { frame: 1, frameInterval: 3 }),
    ['A'],
  ],
  ['every other frame', mapOf(6, 2, { frameInterval: 2 }), ['A']],
  ['twice a frame', mapOf(6, 2, { word: 2, wordInterval: 3 }), ['A']],
])('compares once a frame with %s', (_, after, moved) => {
  expect(movesBetween(mapOf(6, 2, {}), after).moved).toEqual(moved);
  expect(movesBetween(after, mapOf(6, 2, {})).moved).toEqual(moved);
});

it('follows what an import could not model by its name', () => {
  const taken = { ...mapOf(6, 2), takenWords: [{ name: 'A', places: [ONCE] }] };
  expect(movesBetween(taken, taken)).toEqual({ added: [], removed: [], moved: [] });
  expect(movesBetween(taken, mapOf(6, 2, {}))).toEqual({ added: [], removed: [], moved: ['A'] });
  expect(movesBetween(taken, mapOf(6, 2))).toEqual({ added: [], removed: ['A'], moved: [] });
});
