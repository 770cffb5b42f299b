import { expect, test } from 'vitest';
import { RecentValues } from '../../../../server/ground/documents/recent-values.ts';

test('drops the least recently used values to stay within its weight, and never keeps one too heavy', () => {
  const recent = new RecentValues<number>(10);
  const addTwice = (key: string, value: number, weight: number) =>
    recent.add(key, recent.add(key, value, weight), weight);
  addTwice('a', 1, 4);
  addTwice('b', 2, 4);
  recent.get('a');
  addTwice('c', 3, 4);
  expect(addTwice('huge', 4, 11)).toBe(4);
  expect(['a', 'b', 'c', 'huge'].map((key) => recent.get(key))).toEqual([1, undefined, 3, undefined]);
});

test('keeps nothing from a sweep over many keys, however often it is repeated', () => {
  const recent = new RecentValues<number>(1000);
  const keys = Array.from({ length: 100 }, (_, index) => `key ${index}`);
  for (const key of [...keys, ...keys]) recent.add(key, 1, 1);
  expect(keys.filter((key) => recent.get(key))).toEqual([]);
});
