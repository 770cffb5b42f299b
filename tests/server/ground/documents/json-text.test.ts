import { expect, test } from 'vitest';
import { answerPieces, JsonText } from '../../../../server/ground/documents/json-text.ts';
import { pack, unpack } from '../../../../server/ground/documents/parcel.ts';
import { PIECE_LENGTH, textOf } from '../../../../server/ground/documents/pieces.ts';

test('an answer holds each stored text in its own place, whatever the texts and strings around it contain', () => {
  const [first, second] = [[{ name: '$& $1 $$ "quoted" \\' }], { placements: [] }];
  const answer = {
    before: '$&',
    nodes: [new JsonText(JSON.stringify(first)), null, { layout: new JsonText(JSON.stringify(second)) }],
  };
  const expected = JSON.stringify({ before: '$&', nodes: [first, null, { layout: second }] });
  expect(textOf(answerPieces(answer))).toBe(expected);
  // As a subscription's message is written.
  expect(JSON.stringify(answer)).toBe(expected);
});

test.each([0, 1, 1000, 1001, 3000])(
  'a list of %i items is the same JSON, on another thread too',
  (length) => {
    const items = Array.from({ length }, (_, index) => ({ name: `é🚀${index}` }));
    const text = unpack(structuredClone(pack(JsonText.of(items))));
    expect(textOf(answerPieces({ text }))).toBe(JSON.stringify({ text: items }));
    expect(text.parse()).toEqual(items);
  },
);

test.each([0, 1, 2, 3])('a long text is not cut inside a character that begins %i from a cut', (before) => {
  const value = `${'x'.repeat(PIECE_LENGTH - 1 - before)}🚀🚀é`;
  const text = unpack(structuredClone(pack(new JsonText(JSON.stringify(value)))));
  expect(text.pieces).toHaveLength(2);
  expect((text.parse() as string).slice(-7)).toBe('xx🚀🚀é');
});
