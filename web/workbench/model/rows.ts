import type { MapDiff } from '@shared/analysis/diff.ts';
import type { MergedParameter } from '@shared/merge/types.ts';
import { actualRatesIn, placementsByName, type FrameShape, type Placement } from '@shared/model/map.ts';
import { meaningChanges, type MeaningChange } from '@shared/model/meaning/compare.ts';
import { exactValue, type Rate } from '@shared/model/rate.ts';
import type { Customer, PlannedMap } from './planned-map.ts';

type Change = 'added' | 'removed' | 'moved' | 'rate changed' | 'resized' | 'meaning changed';

/** All that the grid, the table and the side panel say about one parameter. */
export interface ParameterRow {
  name: string;
  bits: number;
  /** Absent for a name that an imported map carries and nobody asked for. */
  parameter?: MergedParameter;
  /** For a removed parameter, those that it had in the compared version, whose frame `shape` then is. */
  placements: Placement[];
  shape: FrameShape;
  actual: Rate;
  actualHertz: number;
  requestedHertz: number;
  customers: Customer[];
  changes: Change[];
}

export function rowsOf({ map, parameters, customers }: PlannedMap): ParameterRow[] {
  const asked = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const rateOf = actualRatesIn(map);
  const numbers = new Map<Rate, number>();
  const hertz = (rate: Rate): number => {
    if (!numbers.has(rate)) numbers.set(rate, exactValue(rate).valueOf());
    return numbers.get(rate)!;
  };
  return Array.from(placementsByName(map.placements), ([name, placements]) => {
    const parameter = asked.get(name);
    const actual = rateOf(placements);
    return {
      name,
      bits: placements[0]!.bits,
      parameter,
      placements,
      shape: map,
      actual,
      actualHertz: hertz(actual),
      requestedHertz: parameter ? hertz(parameter.rate) : 0,
      customers: customers.filter(({ id }) => parameter?.askedBy.some((ask) => ask.customerId === id)),
      changes: [],
    };
  });
}

/** The rows marked with their changes, followed by those of the removed parameters. */
export function comparedRows(
  rows: readonly ParameterRow[],
  before: readonly ParameterRow[],
  diff: MapDiff,
): ParameterRow[] {
  const namesOf = (changes: { name: string }[]): string[] => changes.map(({ name }) => name);
  const kinds: [Change, Set<string>][] = [
    ['added', new Set(diff.added)],
    ['removed', new Set(diff.removed)],
    ['moved', new Set(diff.moved)],
    ['rate changed', new Set(namesOf(diff.rateChanged))],
    ['resized', new Set(namesOf(diff.resized))],
    ['meaning changed', new Set(namesOf(diff.meaningChanged))],
  ];
  const removed = kinds[1]![1];
  return [...rows, ...before.filter(({ name }) => removed.has(name))].map((row) => ({
    ...row,
    changes: kinds.filter(([, names]) => names.has(row.name)).map(([kind]) => kind),
  }));
}

export function isRemoved(row: ParameterRow): boolean {
  return row.changes[0] === 'removed';
}

export function meaningChangesOf(
  { parameter }: ParameterRow,
  before: ParameterRow | undefined,
): MeaningChange[] {
  return parameter && before?.parameter ? meaningChanges(before.parameter, parameter) : [];
}

export function customerNames(row: ParameterRow): string {
  return row.customers.map(({ name }) => name).join(', ');
}

/** Every word of the filter must occur in the name, the description, the group, the units or a customer. */
export function matching(rows: readonly ParameterRow[], filter: string): readonly ParameterRow[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    const { description, group, units } = row.parameter ?? {};
    const text = [row.name, description, group, units, customerNames(row)].join('\n').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
