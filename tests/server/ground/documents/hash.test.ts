import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalJson, hashOf } from '../../../../server/ground/documents/hash.ts';

test('a hash taken in pieces is that of the whole text', () => {
  const list = fc
    .tuple(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(0, 500, 501, 1000, 1001))
    .map(([item, length]) => Array.from({ length }, (_, index) => ({ z: index, item })));
  const member = fc.oneof(list, fc.jsonValue({ maxDepth: 2 }), fc.constant(undefined));
  const document = fc.oneof(list, fc.dictionary(fc.constantFrom('b', 'a', '10', '9', '"é'), member));
  fc.assert(
    fc.property(document, (value) => {
      expect(hashOf(value)).toBe(createHash('sha256').update(canonicalJson(value)).digest('hex'));
    }),
    { numRuns: 50 },
  );
});
