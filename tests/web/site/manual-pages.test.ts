import { expect, test } from 'vitest';
import { readManual } from '../../../server/app/manual/pages.ts';
import { MANUAL_PAGES, manualAddress } from '../../../web/site/manual-pages.ts';

test('each screen links to a part of the manual that exists', async () => {
  const parts = (await readManual()).flatMap(({ name, sections }) => [
    name,
    ...sections.map(({ id }) => `${name}#${id}`),
  ]);
  expect(MANUAL_PAGES.map(([, part]) => part).filter((part) => !parts.includes(part))).toEqual([]);
});

test("a customer's mission page links to the customers' page", () => {
  expect(manualAddress('/missions/1', true)).toBe('/manual/customers');
  expect(manualAddress('/missions/1/merge', false)).toBe('/manual/engineers#3-merge');
});
