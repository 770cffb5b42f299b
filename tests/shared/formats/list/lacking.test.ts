import { expect, test } from 'vitest';
import { readList } from '../../../../shared/formats/list/read-list.ts';

const read = (text: string, mayLack?: 'rate' | 'bits') =>
  readList(new TextEncoder().encode(text), { mayLack });

test('a size may be left out only where that is allowed', async () => {
  const text = 'name,rate_hz,bits\nA,10,\nB,20,12\n';
  expect((await read(text)).problems).toMatchObject([{ row: 2 }]);
  expect(await read(text, 'bits')).toMatchObject({ problems: [], parameterRows: [2, 3], lackingRows: [2] });
  expect(await read('name,rate_hz\nA,10\n', 'bits')).toMatchObject({ warnings: [], lackingRows: [2] });
});

test('a rate may be left out only where that is allowed', async () => {
  const text = 'name,bits,units\nA,12,g\n';
  expect((await read(text)).problems).toHaveLength(1);
  expect(await read(text, 'rate')).toMatchObject({ problems: [], lackingRows: [2] });
  expect((await read('name,rate_hz,bits\nA,fast,12\n', 'rate')).problems).toMatchObject([{ row: 2 }]);
});
