import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  byNameThenAge,
  newestFirst,
  oldestFirst,
  sliceOf,
  sortedBy,
} from '../../../../server/ground/graphql/page-slice.ts';

const item = fc.record({ id: fc.uuid(), name: fc.constantFrom('a', 'A', 'é', 'b 10', 'b 9', '') });

test('gives every item that stays exactly once, whatever comes and goes between pages', () => {
  const orders = fc.constantFrom(oldestFirst, newestFirst, byNameThenAge);
  const items = fc.uniqueArray(item, { selector: ({ id }) => id, maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(
      items,
      orders,
      fc.integer({ min: 1, max: 4 }),
      fc.infiniteStream(fc.boolean()),
      (all, order, size, coins) => {
        const steady = all.filter(() => coins.next().value);
        const given = [];
        let after: string | null = null;
        do {
          const present = all.filter((each) => steady.includes(each) || coins.next().value);
          const page: ReturnType<typeof sliceOf<(typeof all)[number]>> = sliceOf(
            present,
            { size, after },
            order,
          );
          given.push(...page.nodes);
          after = page.nextCursor;
        } while (after);
        expect(new Set(given).size).toBe(given.length);
        expect(given.filter((each) => steady.includes(each))).toEqual(sortedBy(steady, order));
      },
    ),
  );
});

test('puts the newest id first', () => {
  const ids = ['019a-9', '019a-a', '01a0-0'].map((id) => ({ id }));
  expect(sortedBy(ids, newestFirst)).toEqual(ids.toReversed());
});
