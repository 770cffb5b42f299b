import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeRequests } from '../../../shared/merge/merge.ts';
import { meaningCells } from '../../../shared/model/meaning/cells.ts';
import { meaningFaults } from '../../../shared/model/meaning/meaning.ts';

/** Each customer asks for A. */
function merge(asks, decisions = []) {
  const requests = asks.map((cells, at) => ({
    requestId: `r${at}`,
    customerId: `c${at}`,
    lines: [{ name: 'A', rate: '1', bits: 16, ...cells }],
  }));
  const merged = mergeRequests(requests, decisions);
  const changes = merged.lines.map((line) => line.changes.map(({ message }) => message));
  return { ...merged, changes, meaning: meaningCells(merged.parameters[0]) };
}

function settlement({ id, kind, lines, choices }, index) {
  const { value: choice, label } = choices[index % choices.length];
  return { id, ruling: { kind: 'SETTLE', conflict: kind, lines, choice, label, reason: '' } };
}

test('a blank, an equal value and a cell that makes no sense agree with anything', () => {
  const { conflicts, changes, meaning } = merge([
    { scale: '1.50', offset: '2', source: 'Bus A' },
    { type: 'signed', polynomial: '2.0 + 1.5*x', source: 'Nose' },
    { type: 'float', scale: 'see note', max: '9' },
    {},
  ]);
  expect([conflicts, changes.flat()]).toEqual([[], []]);
  expect(meaning).toEqual({ type: 'signed', scale: '1.50', offset: '2', max: '9', source: 'Bus A' });
  expect(merge([{ type: 'float', min: '0' }]).meaning).toEqual({ min: '0' });
});

test('each part that differs is a conflict, and a settlement carries one whole', () => {
  const asks = [
    { type: 'signed', scale: '2', offset: '1', min: '0' },
    { type: 'unsigned', scale: '3', max: '5' },
  ];
  const { conflicts } = merge(asks);
  expect(conflicts.map(({ kind }) => kind)).toEqual(['FORMAT', 'CONVERSION', 'RANGE']);
  expect(conflicts[1].message).toBe('The conversions differ: scale 2, offset 1 against scale 3.');
  const decisions = conflicts.map((conflict) => settlement(conflict, 1));
  const settled = merge(asks, decisions);
  expect([settled.conflicts, settled.meaning, settled.changes[1]]).toEqual([[], asks[1], []]);
  expect(settled.changes[0]).toContain('Carried with another conversion: scale 3.');
  expect(merge([{ ...asks[0], scale: '4' }, asks[1]], decisions).conflicts).toHaveLength(3);
});

test('what does not fit the settled size is not carried, and its customer is told', () => {
  const asks = [{ bits: 32, type: 'float' }, { bits: 4, states: '0=A; 15=B' }, { bits: 2 }];
  const size = merge(asks).conflicts[0];
  const { conflicts, meaning, changes } = merge(asks, [settlement(size, 2)]);
  expect([conflicts, meaning]).toEqual([[], {}]);
  expect(changes[0][1]).toBe('A float has 32 or 64 bits, not 2. The number format is not used.');
  expect(changes[1][1]).toContain('State 15 does not fit');
});

test.each([
  [{ bits: 12, scale: '2' }, {}, '12 bits'],
  [{ units: 'deg', scale: '2' }, { units: 'rad' }, 'values in deg'],
  [{ type: 'unsigned', scale: '2' }, { type: 'signed' }, 'unsigned numbers'],
])('a conversion for %j is a question once %j has won', (loser, winner, givenFor) => {
  const asks = [winner, loser];
  const [first, ...others] = merge(asks).conflicts;
  expect(others).toEqual([]);
  expect(merge(asks, [settlement(first, 1)])).toMatchObject({ conflicts: [], meaning: { scale: '2' } });
  const [next] = merge(asks, [settlement(first, 0)]).conflicts;
  expect(next.message).toContain(`Its conversion was given for ${givenFor}`);
  const scaleAfter = (choice) => merge(asks, [settlement(first, 0), settlement(next, choice)]).meaning.scale;
  expect([scaleAfter(0), scaleAfter(1)]).toEqual(['2', undefined]);
});

test('however conflicts are settled, they come to an end, and what is carried can be so', () => {
  const ask = fc.record(
    {
      bits: fc.constantFrom(2, 16, 32),
      type: fc.constantFrom('unsigned', 'signed', 'float'),
      scale: fc.constantFrom('1', '2'),
      states: fc.constantFrom('3=A', '-1=A', '99=A'),
      units: fc.constantFrom('g', 'V'),
      max: fc.constantFrom('1', '2'),
    },
    { requiredKeys: [] },
  );
  const property = fc.property(fc.array(ask, { minLength: 1, maxLength: 4 }), fc.nat(5), (asks, choice) => {
    const decisions = [];
    for (let round = 0; round < 4; round++)
      decisions.push(...merge(asks, decisions).conflicts.map((conflict) => settlement(conflict, choice)));
    const { conflicts, parameters } = merge(asks, decisions);
    expect([conflicts, meaningFaults(parameters[0])]).toEqual([[], []]);
  });
  fc.assert(property, { numRuns: 500 });
});

test('a conflict between lines with no meaning has the id that release 0.1.0 gave it', () => {
  expect(merge([{}, { bits: 12 }]).conflicts[0].id).toBe('031a258e46c08f5e32c1d6af585dfba1');
});
