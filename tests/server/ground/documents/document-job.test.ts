import { threadId } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import { Refused } from '../../../../server/ground/policy/refusal.ts';
import { refuse, reverse } from './where-jobs.ts';

const listOf = (length: number) => JsonText.of(Array.from({ length }, (_, index) => ({ index })));

test.each([
  [1000, true],
  [20_000, false],
])('a job over %i objects gives the same result wherever it runs', async (length, inline) => {
  const imitation = { ...listOf(1) };
  const result = await reverse({ lists: [listOf(length)] }, imitation);
  expect(result.threadId === threadId).toBe(inline);
  expect(result.nested.get('list')!.parse()[0]).toEqual({ index: length - 1 });
  expect(result.besideIsText).toBe(false);

  const error = await refuse(listOf(length)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refused);
  expect(error.refusal).toEqual({
    code: 'INVALID_INPUT',
    field: 'lines',
    message: `${length} are too many.`,
  });
});
