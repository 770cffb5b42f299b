import { expect, it } from 'vitest';
import { classOf } from '../../../shared/analysis/format-class.ts';
import { readTmats } from '../../../shared/formats/tmats/read-tmats.ts';
import { exportText, placement, smallMap } from '../formats/export/small-map.ts';

it.each([
  [
    'a value in two adjacent words',
    smallMap([placement('A', 3, { bits: 32 })], { formatClass: 1 }),
    1,
    undefined,
  ],
  ['the longest Class I frame', smallMap([], { minorFrameWords: 512 }), 1, undefined],
  [
    'a longer frame',
    smallMap([], { minorFrameWords: 513 }),
    2,
    'its minor frame is longer than Class I allows',
  ],
  ['a fast link', smallMap([], { bitRate: 5_000_001, formatClass: 1 }), 2, 'it runs above 5,000,000 bit/s'],
  ['uneven samples', smallMap([placement('A', 3), placement('A', 4)]), 2, '"A" is not evenly spaced'],
  [
    'a map made as Class II',
    smallMap([], { formatClass: 2 }),
    2,
    'it was made under the rules of that class',
  ],
])('gives %s one class in TMATS, the report and an import', async (_, map, formatClass, reason) => {
  expect([classOf(map).formatClass, classOf(map).reason]).toEqual([formatClass, reason]);
  const tmats = await exportText(map, 'tmats');
  expect(tmats.text).toContain(formatClass === 1 ? 'TF:ONE;' : 'TF:TWO;');
  expect(readTmats(tmats.bytes).links[0]!.map!.formatClass).toBe(formatClass);
  expect((await exportText(map, 'report')).text).toContain(
    formatClass === 1 ? '>Class I<' : '>Class II, because',
  );
});

it('tells a class that is needed from one that is only set', () => {
  const map = smallMap([placement('A', 3)], { formatClass: 2 });
  expect(classOf(map).needed).toBe(false);
  expect(classOf(map, [{ name: 'A', rate: '1', bits: 16, kind: 'stream' }]).needed).toBe(true);
});
