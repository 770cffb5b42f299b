import { expect, test } from 'vitest';
import { RecentValues } from '../../server/maps/recent-values.ts';

test('drops the least recently used values to stay within its weight, and never keeps one too heavy', () => {
  const recent = new RecentValues<number>(10);
  recent.add('a', 1, 4);
  recent.add('b', 2, 4);
  recent.get('a');
  recent.add('c', 3, 4);
  expect(recent.add('huge', 4, 11)).toBe(4);
  expect(['a', 'b', 'c', 'huge'].map((key) => recent.get(key))).toEqual([1, undefined, 3, undefined]);
});
