import { expect, it } from 'vitest';
import { diffMaps } from '../../../shared/analysis/diff.ts';
import { SAMPLE_MAP, withPlacement } from '../../support/sample-map.ts';

const NOTHING = {
  frameChanges: [],
  added: [],
  removed: [],
  moved: [],
  rateChanged: [],
  resized: [],
  meaningChanged: [],
};

it('finds nothing between a map and the same map in another order', () => {
  expect(diffMaps(SAMPLE_MAP, { ...SAMPLE_MAP, placements: SAMPLE_MAP.placements.toReversed() })).toEqual(
    NOTHING,
  );
});

it('finds added and removed parameters', () => {
  const renamed = withPlacement('FLAG', { name: 'NEW' });
  expect(diffMaps(SAMPLE_MAP, renamed)).toEqual({ ...NOTHING, added: ['NEW'], removed: ['FLAG'] });
});

it.each([{ word: 7 }, { frame: 0 }, { bitOffset: 13 }])('finds a move to %j', (change) => {
  expect(diffMaps(SAMPLE_MAP, withPlacement('FLAG', change))).toEqual({ ...NOTHING, moved: ['FLAG'] });
});

it('finds a new rate and a new size', () => {
  expect(diffMaps(SAMPLE_MAP, withPlacement('WIDE', { bits: 32, frameInterval: 2 }))).toEqual({
    ...NOTHING,
    moved: ['WIDE'],
    rateChanged: [{ name: 'WIDE', before: '100', after: '50' }],
    resized: [{ name: 'WIDE', before: 24, after: 32 }],
  });
});

it('reports frame changes in IRIG numbering, and no move for a word that keeps its number', () => {
  const onceAFrame = { ...SAMPLE_MAP, placements: SAMPLE_MAP.placements.slice(1) };
  const placements = onceAFrame.placements.map((each) => ({ ...each, wordInterval: 20 }));
  const longer = { ...onceAFrame, placements, minorFrameWords: 20, bitRate: 32_000, frameIdWord: 9 };
  expect(diffMaps(onceAFrame, longer)).toEqual({
    ...NOTHING,
    frameChanges: [
      { field: 'bitRate', before: 16_000, after: 32_000 },
      { field: 'minorFrameWords', before: 10, after: 20 },
      { field: 'frameIdWord', before: 1, after: 8 },
    ],
  });
});

it('finds a changed meaning by value, and none where a map has no list', () => {
  const meaning = (cells) => ({
    ...SAMPLE_MAP,
    parameters: [{ name: 'WIDE', rate: '100', bits: 24, ...cells }],
  });
  const before = meaning({ scale: '1.50', max: '9' });
  expect(diffMaps(before, meaning({ polynomial: '0 + 1.5*x', max: '10' }))).toEqual({
    ...NOTHING,
    meaningChanged: [{ name: 'WIDE', part: 'range', before: 'at most 9', after: 'at most 10' }],
  });
  expect(diffMaps(before, { ...SAMPLE_MAP, parameters: undefined })).toEqual(NOTHING);
});
