import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contradictions } from '../../../shared/catalogue/fill-in.ts';
import { mergeRequests, type Merge } from '../../../shared/merge/merge.ts';
import type { Decision } from '../../../shared/merge/rulings.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';

const NZ = {
  name: 'NZ',
  bits: 16,
  units: 'g',
  description: 'Load',
  type: 'signed',
  scale: '0.5',
  source: 'A1',
  maxRate: '100',
};
const ask = (customerId: string, cells = {}) => ({
  requestId: `of ${customerId}`,
  customerId,
  lines: [{ name: 'NZ', rate: '10', bits: 16, ...cells }],
});
const merge = (requests: ReturnType<typeof ask>[], entry: CatalogueEntry = NZ, decisions: Decision[] = []) =>
  mergeRequests(requests, decisions, [entry]);

function settled({ conflicts: [conflict] }: Merge, at: number): Decision[] {
  const { value: choice, label } = conflict!.choices[at]!;
  return [
    {
      id: '1',
      ruling: { kind: 'SETTLE', conflict: conflict!.kind, lines: conflict!.lines, choice, label, reason: '' },
    },
  ];
}

test('an entry fills in what a line leaves blank', () => {
  const { maxRate, ...filled } = NZ;
  expect(merge([ask('a', { description: 'Ours', max: '9' })])).toMatchObject({
    conflicts: [],
    parameters: [{ ...filled, rate: '10', description: 'Ours', max: '9' }],
  });
});

test('a contradiction is a conflict, whose settlement lasts until the entry changes', () => {
  const requests = [ask('a', { scale: '2' })];
  const open = merge(requests);
  expect(open.conflicts).toMatchObject([
    {
      kind: 'CONVERSION',
      message: 'The conversions differ: scale 2 against scale 0.5. The catalogue has scale 0.5.',
      choices: [{ label: 'scale 2' }, { label: 'scale 0.5, as the catalogue has it' }],
    },
  ]);
  expect(merge(requests, { ...NZ, description: 'New words' }, settled(open, 1))).toMatchObject({
    conflicts: [],
    parameters: [{ scale: '0.5' }],
    lines: [{ changes: [{ message: 'Carried with another conversion: scale 0.5.' }] }],
  });
  expect(merge(requests, NZ, settled(open, 0)).parameters).toMatchObject([{ scale: '2' }]);
  expect(merge(requests, { ...NZ, scale: '0.6' }, settled(open, 0)).conflicts).toHaveLength(1);
});

test('a rate above the highest useful one is lowered only by the engineer', () => {
  const requests = [ask('a', { rate: '200' }), ask('b', { rate: '100' })];
  const open = merge(requests);
  expect(open.conflicts).toMatchObject([{ kind: 'HIGHEST_RATE', lines: [{ customerId: 'a' }] }]);
  expect([0, 1].map((at) => merge(requests, NZ, settled(open, at)).parameters[0]!.rate)).toEqual([
    '200',
    '100',
  ]);
});

test("a restricted entry never stands beside an outsider's line", () => {
  const entry = { ...NZ, restrictedTo: ['a'] };
  const requests = [ask('a'), ask('b', { rate: '500', scale: '2' })];
  const open = merge(requests, entry);
  expect(open.conflicts.map(({ kind }) => kind)).toEqual(['RESTRICTED']);
  const plain = mergeRequests(requests, []);
  const asAsked = merge(requests, entry, settled(open, 0));
  expect([open.parameters, asAsked.parameters, asAsked.lines[1]!.changes]).toEqual([
    plain.parameters,
    plain.parameters,
    [],
  ]);
  expect(merge(requests, entry, settled(open, 1))).toMatchObject({
    conflicts: [],
    parameters: [{ scale: '0.5', rate: '10', askedBy: [{ customerId: 'a' }] }],
    lines: [{ excluded: false }, { excluded: true, changes: [{ message: 'Left out.' }] }],
  });
});

test('a line that the merge holds against its entry was flagged in the editor, and no other', () => {
  const cells = fc.record(
    {
      rate: fc.constantFrom('10', '100', '100.5'),
      bits: fc.constantFrom(16, 16, 12),
      units: fc.constantFrom('g', 'G'),
      type: fc.constantFrom('signed', 'unsigned', 'float'),
      scale: fc.constantFrom('0.5', '0.50', '2', 'n/a'),
      min: fc.constantFrom('-1', '0'),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(cells, (given) => {
      const [request, entry] = [ask('a', given), { ...NZ, min: '0' }];
      expect(contradictions(request.lines[0]!, entry).length > 0).toBe(
        merge([request], entry).conflicts.length > 0,
      );
    }),
    { numRuns: 400 },
  );
});
