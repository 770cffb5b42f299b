import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Conflict } from '../../../shared/merge/conflicts.ts';
import { bitsPerSecondOf, demandByCustomer, withoutAsks } from '../../../shared/merge/demand.ts';
import { diffLines } from '../../../shared/merge/line-difference.ts';
import { mergeRequests } from '../../../shared/merge/merge.ts';
import type { Decision } from '../../../shared/merge/rulings.ts';
import { DEFAULT_OPTIONS } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { compareRates } from '../../../shared/model/rate.ts';
import { checkProblem } from '../../../shared/model/validation/problem.ts';

const line = (name: string, rate = '1', rest: Partial<Parameter> = {}): Parameter => ({
  name,
  rate,
  bits: 16,
  ...rest,
});
const grouped = (group: string, ...names: string[]) => names.map((name) => line(name, '1', { group }));

function merge(lists: Parameter[][], decisions: Decision[] = []) {
  const requests = lists.map((lines, index) => ({ requestId: `r${index}`, customerId: `c${index}`, lines }));
  return mergeRequests(requests, decisions);
}

function settlement({ id, kind, lines, choices }: Conflict, index: number): Decision {
  const { value: choice, label } = choices[index % choices.length]!;
  return { id, ruling: { kind: 'SETTLE', conflict: kind, lines, choice, label, reason: 'Because' } };
}

describe('a name that is asked for twice', () => {
  test('is carried once at the higher rate, compared exactly, with who asked for what', () => {
    const { parameters, conflicts } = merge([
      [line('A', '0.3333333333333333333')],
      [line('A', '1/3', { units: 'g' })],
    ]);
    expect(conflicts).toEqual([]);
    expect(parameters).toEqual([
      {
        ...line('A', '1/3', { units: 'g' }),
        askedBy: [
          { requestId: 'r0', customerId: 'c0', rate: '0.3333333333333333333' },
          { requestId: 'r1', customerId: 'c1', rate: '1/3' },
        ],
      },
    ]);
  });

  test('stays exact when the exact rate is fast enough for everyone', () => {
    const { parameters, conflicts } = merge([[line('A', '5')], [line('A', '10', { exact: true })]]);
    expect([withoutAsks(parameters), conflicts]).toEqual([[line('A', '10', { exact: true })], []]);
  });

  test.each<[string, Parameter, Parameter, Parameter[][]]>([
    ['SIZE', line('A'), line('A', '1', { bits: 12 }), [[line('A')], [line('A', '1', { bits: 12 })]]],
    [
      'UNITS',
      line('A', '1', { units: 'mV' }),
      line('A', '1', { units: 'MV' }),
      [[line('A', '1', { units: 'mV' })], [line('A', '1', { units: 'MV' })]],
    ],
    [
      'EXACT_RATE',
      line('A', '5', { exact: true }),
      line('A', '8'),
      [[line('A', '8')], [line('A', '5', { exact: true })]],
    ],
    [
      'EXACT_RATE',
      line('A', '5', { exact: true }),
      line('A', '8', { exact: true }),
      [[line('A', '8')], [line('A', '5', { exact: true })], [line('A', '8', { exact: true })]],
    ],
    [
      'KIND',
      line('A', '1', { kind: 'stream' }),
      line('A'),
      [[line('A')], [line('A', '1', { kind: 'stream' })]],
    ],
    [
      'SIMILAR_NAMES',
      line('Oil P'),
      line('OIL_P', '2'),
      [[line('Oil P'), line('OIL_P', '2')], [line('Oil P', '2')], [line('OIL_P', '2')]],
    ],
  ])('is a %s conflict, and each choice settles it', (kind, first, second, results) => {
    const { conflicts } = merge([[first], [second]]);
    expect(conflicts).toMatchObject([{ kind, choices: { length: results.length } }]);
    results.forEach((expected, index) => {
      const settled = merge([[first], [second]], [settlement(conflicts[0]!, index)]);
      expect([withoutAsks(settled.parameters), settled.conflicts]).toEqual([expected, []]);
    });
  });

  test('is not confused with names in other scripts, or of punctuation alone', () => {
    expect(
      merge([['α', 'β', '+', '-', '__proto__', 'constructor'].map((name) => line(name))]).conflicts,
    ).toEqual([]);
  });
});

describe('groups', () => {
  const shape = (lists: Parameter[][], decisions?: Decision[]) =>
    merge(lists, decisions).parameters.map(({ name, group }) => `${name}:${group}`);

  test('of one name from two customers stay apart, and those with the same members are one', () => {
    expect(shape([grouped('G', 'A', 'B'), grouped('G', 'C', 'D')])).toEqual([
      'A:G',
      'B:G',
      'C:G (2)',
      'D:G (2)',
    ]);
    expect(shape([grouped('G', 'A', 'B'), grouped('H', 'A', 'B')])).toEqual(['A:G', 'B:G']);
  });

  test('keep their order when someone asked for a later member first', () => {
    expect(shape([[line('Z')], grouped('G', 'X', 'Y', 'Z')])).toEqual(['X:G', 'Y:G', 'Z:G']);
  });

  test('stay settled when an unrelated request renumbers them', () => {
    const lists = [grouped('G', 'Y', 'Z'), grouped('G', 'X', 'Y', 'Z')];
    const decisions = merge([[], ...lists]).conflicts.map((conflict) => settlement(conflict, 1));
    const later = [grouped('G', 'P'), ...lists];
    expect(merge(later, decisions).conflicts).toEqual([]);
    expect(shape(later, decisions)).toEqual(['P:G', 'X:G (3)', 'Y:G (3)', 'Z:G (3)']);
  });

  test('that overlap are put to the engineer', () => {
    const lists = [grouped('Pair', 'Y', 'Z'), grouped('Triple', 'X', 'Y', 'Z')];
    const { conflicts } = merge(lists);
    expect(conflicts.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['GROUP Y', 'GROUP Z']);
    expect(
      shape(
        lists,
        conflicts.map((conflict) => settlement(conflict, 1)),
      ),
    ).toEqual(['X:Triple', 'Y:Triple', 'Z:Triple']);
  });
});

describe('a decision', () => {
  const exclusion: Decision = {
    id: 'd',
    ruling: { kind: 'EXCLUDE', reason: 'No', lines: [{ requestId: 'r0', line: line('A', '9') }] },
  };

  test("on one customer's line leaves another's alone, and lapses when any cell changes", () => {
    expect(merge([[line('B'), line('A', '9')], [line('A', '2')]], [exclusion]).parameters[1]).toMatchObject({
      name: 'A',
      rate: '2',
    });
    const cells: Partial<Parameter>[] = [
      { rate: '8' },
      { bits: 8 },
      { units: 'g' },
      { exact: true },
      { group: 'G' },
      { kind: 'stream' },
      { description: 'New' },
    ];
    for (const cell of cells) {
      const { parameters, decisionsInForce } = merge([[line('A', '9', cell)]], [exclusion]);
      expect([parameters.length, decisionsInForce.size]).toEqual([1, 0]);
    }
  });

  test('on a conflict holds for fewer lines, but not for a line that the engineer never saw', () => {
    const lists = [8, 12, 16].map((bits) => [line('A', '1', { bits })]);
    const twelve = settlement(merge(lists).conflicts[0]!, 1);
    expect(merge(lists.slice(0, 2), [twelve])).toMatchObject({ conflicts: [], parameters: [{ bits: 12 }] });
    expect(merge([...lists, [line('A')]], [twelve]).conflicts).toHaveLength(1);
    expect(merge([lists[0]!, [], lists[2]!], [twelve]).conflicts).toHaveLength(1);
  });
});

test('once every conflict is settled, each line is met or its customer is told why not', () => {
  const anyLine = fc
    .record(
      {
        name: fc.constantFrom('A', 'a', 'A.', 'B', 'C'),
        rate: fc.constantFrom('1', '1/3', '2.5', '10'),
        bits: fc.constantFrom(8, 16),
        exact: fc.constant(true),
        units: fc.constantFrom('g', 'm'),
        group: fc.constantFrom('G', 'H'),
        kind: fc.constant('stream' as const),
      },
      { requiredKeys: ['name', 'rate', 'bits'] },
    )
    .filter(({ kind, group }) => !(kind && group));
  const anyLists = fc.array(fc.uniqueArray(anyLine, { selector: ({ name }) => name, minLength: 1 }), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(anyLists, fc.infiniteStream(fc.nat()), (lists, picks) => {
      const decisions: Decision[] = [];
      let merged = merge(lists);
      while (merged.conflicts.length > 0) {
        expect(decisions.length).toBeLessThan(60);
        decisions.push(settlement(merged.conflicts[0]!, picks.next().value));
        merged = merge(lists, decisions);
      }
      const { parameters, lines } = merged;
      checkProblem({ parameters: withoutAsks(parameters), options: DEFAULT_OPTIONS });
      for (const { line: asked, carriedAs, changes } of lines) {
        const carried = parameters.find(({ name }) => name === carriedAs)!;
        const met =
          carried.name === asked.name &&
          carried.bits === asked.bits &&
          carried.kind === asked.kind &&
          (asked.units ?? carried.units) === carried.units &&
          (!asked.group || carried.group !== undefined) &&
          (asked.exact
            ? carried.exact && carried.rate === asked.rate
            : compareRates(carried.rate, asked.rate) >= 0);
        expect(met || changes.length > 0).toBe(true);
      }
      const shares = demandByCustomer(parameters).reduce((sum, { bitsPerSecond }) => sum + bitsPerSecond, 0);
      expect(shares).toBeCloseTo(bitsPerSecondOf(parameters));
    }),
    { numRuns: 150 },
  );
});

test('a difference of lines notices a new order, and copes with a repeated name', () => {
  expect(diffLines([line('A'), line('B')], [line('B'), line('A')])).toEqual({
    added: [],
    removed: [],
    changed: [],
    reordered: true,
  });
  expect(diffLines([line('A')], [line('A'), line('A', '2')])).toMatchObject({
    added: [line('A', '2')],
    reordered: false,
  });
});
