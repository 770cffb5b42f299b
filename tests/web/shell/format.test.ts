import { expect, test } from 'vitest';
import { sentenceCase } from '../../../web/shell/format.ts';

test('a code becomes words, and a phrase keeps its values', () => {
  expect(['IN_REVIEW', 'merge.line-excluded', 'states 0=UP, offset -0.5'].map(sentenceCase)).toEqual([
    'In review',
    'Merge line excluded',
    'States 0=UP, offset -0.5',
  ]);
});
