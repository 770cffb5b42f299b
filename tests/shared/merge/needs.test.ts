import { expect, test } from 'vitest';
import { mergeRequests } from '../../../shared/merge/merge.ts';
import { withNeeds } from '../../../shared/merge/needs.ts';
import type { Decision } from '../../../shared/merge/rulings.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';

const line = (name: string, rate: string, rest: Partial<Parameter> = {}): Parameter => ({
  name,
  rate,
  bits: 16,
  ...rest,
});
const request = (requestId: string, ...lines: Parameter[]) => ({ requestId, customerId: requestId, lines });
const decision = (id: string, seen: Parameter, ruling: object, mapId?: string) =>
  ({ id, mapId, ruling: { lines: [{ requestId: 'a', line: seen }], reason: id, ...ruling } }) as Decision;

test('a name asked for twice takes the stronger need, and the list that a version freezes has none', () => {
  const merge = mergeRequests(
    [
      request(
        'a',
        line('X', '100', { priority: 'optional', minRate: '10' }),
        line('Y', '8', { minRate: '2' }),
      ),
      request(
        'b',
        line('X', '50', { priority: 'desired', minRate: '20' }),
        line('Y', '4', { priority: 'optional' }),
      ),
    ],
    [],
  );
  expect(withNeeds(merge).map(({ rate, priority, minRate }) => [rate, priority, minRate])).toEqual([
    ['100', 'desired', '20'],
    ['8', undefined, '4'],
  ]);
  expect(JSON.stringify(merge.parameters)).not.toMatch(/priority|minRate/);
});

test.each([
  [{ priority: 'optional' }, true],
  [{ minRate: '1' }, true],
  [{ priority: undefined }, false],
  [{ minRate: '6' }, false],
] as const)('a cut outlasts a weaker need, but not a stronger one: %o', (change, holds) => {
  const seen = line('X', '10', { priority: 'desired', minRate: '5' });
  const merge = mergeRequests(
    [request('a', { ...seen, ...change })],
    [decision('cut', seen, { kind: 'EXCLUDE' })],
  );
  expect(merge.lines[0]!.excluded).toBe(holds);
});

test('a change of priority leaves a conflict settled', () => {
  const [wide, narrow] = [line('X', '1'), line('X', '1', { bits: 8 })];
  const lines = [
    { requestId: 'a', line: wide },
    { requestId: 'b', line: narrow },
  ];
  const settled = decision('s', wide, {
    kind: 'SETTLE',
    conflict: 'SIZE',
    choice: '16',
    label: '16 bits',
    lines,
  });
  const requests = [request('a', { ...wide, priority: 'safety' }), request('b', narrow)];
  expect(mergeRequests(requests, []).conflicts).toHaveLength(1);
  expect(mergeRequests(requests, [settled]).conflicts).toEqual([]);
});

test("a map's decision goes on top of the mission's, and a Fit's cut gives way to safety", () => {
  const seen = line('X', '100');
  const slowed = decision('fit', seen, { kind: 'CHANGE_RATE', rate: '20', fitted: true }, 'map');
  const outcome = (...decisions: Decision[]) => {
    const { rate, excluded, decisionId } = mergeRequests([request('a', seen)], [slowed, ...decisions])
      .lines[0]!;
    return [rate, excluded, decisionId];
  };
  expect(outcome(decision('all', seen, { kind: 'CHANGE_RATE', rate: '50' }))).toEqual(['20', false, 'fit']);
  expect(outcome(decision('all', seen, { kind: 'CHANGE_RATE', rate: '5' }))).toEqual(['5', false, 'all']);
  expect(outcome(decision('all', seen, { kind: 'EXCLUDE' }))).toEqual(['100', true, 'all']);
  expect(outcome(decision('up', seen, { kind: 'SET_PRIORITY', priority: 'safety' }))).toEqual([
    '100',
    false,
    undefined,
  ]);
});

test("another flight carries a request's safety lines, each with the rest of its group", () => {
  const lines = [
    line('P', '1', { group: 'G' }),
    line('Q', '1', { group: 'G', priority: 'safety' }),
    line('R', '1'),
  ];
  const { parameters } = mergeRequests([{ ...request('a', ...lines), safetyOnly: true }], []);
  expect(parameters.map(({ name }) => name)).toEqual(['P', 'Q']);
});
