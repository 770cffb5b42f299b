import { expect, it } from 'vitest';
import { changedAsShown, sortedRows } from '../../../web/requests/grid/row-order.ts';

function sorted(texts: string[], numeric: boolean, descending = false) {
  const content = {
    columns: [{ title: 'A', width: '80px', numeric }],
    rowCount: texts.length + 30,
    filledRowCount: texts.length,
    cellAt: ({ row }: { row: number }) => ({ text: texts[row]! }),
  };
  return sortedRows(content, { title: 'A', descending }).map((row) => texts[row]);
}

it('sorts figures by value, with what is no figure after them and empty cells last', () => {
  const texts = ['', 'exactly 1,200 Hz', 'fast', '1/60', '9', '0.5', '-1e3'];
  expect(sorted(texts, true)).toEqual(['-1e3', '1/60', '0.5', '9', 'exactly 1,200 Hz', 'fast', '']);
  expect(sorted(texts, true, true)).toEqual(['exactly 1,200 Hz', '9', '0.5', '1/60', '-1e3', 'fast', '']);
});

it('sorts numbered names as people count', () => {
  expect(sorted(['SG_10', 'sg_2', 'ACC'], false)).toEqual(['ACC', 'sg_2', 'SG_10']);
});

it("writes to the rows that are shown, and keeps the list's own order", () => {
  const paste = (shown: readonly string[]) => [shown[0]!, `${shown[1]}!`, `${shown[2]}!`, 'new'];
  expect(changedAsShown(['c', 'a', 'b'], [1, 2, 0], '', paste)).toEqual(['c!', 'a', 'b!', 'new']);
});
