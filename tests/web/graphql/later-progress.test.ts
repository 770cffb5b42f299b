import { expect, test } from 'vitest';
import { laterProgress } from '../../../web/graphql/later-progress.ts';

const newer = { lowerBound: 1600, frame: { bitRate: 1920 } };

test.each([
  ['no progress', null],
  ['no map yet', { lowerBound: 1600, frame: null }],
  ['a dearer map', { lowerBound: 1600, frame: { bitRate: 2400 } }],
  ['a lower bound', { lowerBound: 1500, frame: { bitRate: 1920 } }],
])('an answer with %s loses to newer progress, in either order', (_, older) => {
  expect(laterProgress(newer, older)).toBe(newer);
  expect(laterProgress(older, newer)).toBe(newer);
});
