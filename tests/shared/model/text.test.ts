import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readList } from '../../../shared/formats/list/read-list.ts';
import { cutText, shortened, shortenedInMiddle } from '../../../shared/model/text.ts';
import { MAX_NAME_LENGTH } from '../../../shared/model/validation/limits.ts';

const HALF = /\p{Surrogate}/u;

test.each([
  ['ab🚀', 4, 'ab🚀'],
  ['ab🚀', 3, 'ab'],
  ['ab🚀c', 4, 'ab🚀'],
  ['a👩‍🚀', 4, 'a'],
  ['a🇳🇴🇸🇪', 7, 'a🇳🇴'],
  ['abe\u0301', 3, 'ab'],
  ['e\u0301\u0301\u0301', 2, 'e\u0301'],
  ['🚀', 1, ''],
  ['abc', 0, ''],
])('%s cut to %i is %s', (text, most, expected) => {
  expect(cutText(text, most)).toBe(expected);
});

test('only a cut is marked', () => {
  expect([shortened('abc', 3), shortened('abcd', 3)]).toEqual(['abc', 'abc…']);
  expect([shortenedInMiddle('VIB_WING_12', 6), shortenedInMiddle('🚀🚀🚀🚀', 6)]).toEqual([
    'VI…_12',
    '🚀…🚀',
  ]);
});

test('no cut leaves half a character or passes its limit', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 1, max: 12 }), (text, most) => {
      expect(text.startsWith(cutText(text, most))).toBe(true);
      for (const cut of [cutText(text, most), shortenedInMiddle(text, most)]) {
        expect(cut).not.toMatch(HALF);
        expect(cut.length).toBeLessThanOrEqual(most);
      }
    }),
  );
});

test('a list is read in whole characters, wherever its names and messages are cut', async () => {
  const rockets = '🚀'.repeat(MAX_NAME_LENGTH / 2 - 1);
  const csv = `name,rate,bits,parameter count\n${rockets},1,16,2\na${rockets},1,16,2\nb,${rockets},16,1\nc,x${rockets},16,1\n`;
  const { parameters, problems } = await readList(new TextEncoder().encode(csv));
  expect([parameters.length, problems.length]).toEqual([4, 2]);
  for (const text of [...parameters.map(({ name }) => name), ...problems.map(({ message }) => message)])
    expect(text).not.toMatch(HALF);
});
