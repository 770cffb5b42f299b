import { expect, test } from 'vitest';
import { JsonText, stringifyAnswer } from '../../../../server/ground/documents/json-text.ts';

test('an answer holds each stored text in its own place, whatever the texts and strings around it contain', () => {
  const [first, second] = [[{ name: '$& $1 $$ "quoted" \\' }], { placements: [] }];
  const answer = {
    before: '$&',
    nodes: [new JsonText(JSON.stringify(first)), null, { layout: new JsonText(JSON.stringify(second)) }],
  };
  const expected = JSON.stringify({ before: '$&', nodes: [first, null, { layout: second }] });
  expect(stringifyAnswer(answer)).toBe(expected);
  // As a subscription's message is written.
  expect(JSON.stringify(answer)).toBe(expected);
});
