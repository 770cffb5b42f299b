import { expect, test } from 'vitest';
import { nodesAfter } from '../../../web/graphql/every-page.ts';

test.each([
  [null, 'abcde'],
  ['2', 'cde'],
])('the pages after %s are read to the end, in order', async (cursor, rest) => {
  const readPage = async (after: string | null) => {
    const end = Number(after) + 2;
    return { nodes: [...'abcde'.slice(end - 2, end)], nextCursor: end < 5 ? String(end) : null };
  };
  expect(await nodesAfter(cursor, readPage)).toEqual([...rest]);
});
