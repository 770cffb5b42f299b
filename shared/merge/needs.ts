// How badly each merged name is needed. No map depends on that, so it is kept out of the lists that versions freeze.
import { extended } from '../model/extended.ts';
import { groupBy } from '../model/group-by.ts';
import { PRIORITIES, type Parameter, type Priority } from '../model/parameter.ts';
import { needCells, strongestNeed, type Need } from '../model/priority.ts';
import type { MergeLine } from './lines.ts';
import type { Merge } from './merge.ts';
import type { MergedParameter } from './types.ts';

export function strongestOf(lines: readonly MergeLine[]): Priority {
  return PRIORITIES.find((priority) => lines.some((line) => line.priority === priority))!;
}

/** The stronger need of the lines behind a parameter: the first priority, and the highest of the lowest rates. */
export function needOf(parameter: Parameter, lines: readonly MergeLine[]): Omit<Need, 'rate'> {
  const need = strongestNeed(
    lines.map(({ rate, priority, line: { minRate } }) => ({ rate, priority, minRate })),
  );
  // Slowing a name whose exact rate was settled against another line would open that conflict again.
  const settled = !parameter.exact && lines.some(({ line }) => line.exact);
  return needCells({ ...need, rate: parameter.rate, ...(settled && { minRate: undefined }) });
}

export function carriedLinesByName({ lines }: Pick<Merge, 'lines'>): Map<string, MergeLine[]> {
  return groupBy(
    lines.filter(({ excluded }) => !excluded),
    ({ carriedAs }) => carriedAs,
  );
}

/** The merged list as Fit takes it. */
export function withNeeds(merge: Merge): MergedParameter[] {
  const lines = carriedLinesByName(merge);
  return merge.parameters.map((parameter) =>
    extended(parameter, needOf(parameter, lines.get(parameter.name)!)),
  );
}
