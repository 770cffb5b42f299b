import { expect, onTestFinished, test } from 'vitest';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import { jsonValue } from '../../../../server/ground/documents/store.ts';
import { connectDatabase } from '../../../../server/ground/database/client.ts';
import { createTestDatabase } from '../../../support/database.ts';

test('two long texts that one transaction sends at once each arrive whole', async () => {
  const database = connectDatabase(await createTestDatabase());
  onTestFinished(() => database.$disconnect());
  const texts = ['🚀\\ "é" ', "it's $1, "].map((part) => JSON.stringify([part.repeat(150_000)]));
  const same = await database.$transaction((tx) =>
    Promise.all(
      texts.map(async (text) => {
        const [row] = await tx.$queryRaw<
          { json: string }[]
        >`SELECT ${await jsonValue(tx, new JsonText(text))}::text AS json`;
        return row!.json === text;
      }),
    ),
  );
  expect(same).toEqual([true, true]);
});
