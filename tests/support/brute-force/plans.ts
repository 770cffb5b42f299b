// Oracles for Fit and Split: they try every choice of lines, or every split, on the brute force for one map.

import type { FitProblem } from '../../../shared/model/fit.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { compareRates } from '../../../shared/model/rate.ts';
import type { SplitProblem } from '../../../shared/model/split.ts';
import { findMap, TOO_LARGE } from './search.ts';

const AIMS = ['required', 'desired', 'optional'].flatMap((priority) => [
  { priority, full: false },
  { priority, full: true },
]);

export interface Choice {
  parameters: Parameter[];
  score: number[];
}

export function withPinsOf(options: SolveOptions, parameters: Parameter[]): SolveOptions {
  return {
    ...options,
    pins: options.pins?.filter((pin) => parameters.some(({ name }) => name === pin.name)),
  };
}

export function hasMap(parameters: Parameter[], options: SolveOptions) {
  const found = findMap({ parameters, options: withPinsOf(options, parameters) });
  return found === TOO_LARGE ? found : found !== undefined;
}

/** Every way to leave out, slow or carry each line that the rules of Fit allow, whether or not it has a map. */
export function everyChoice({ parameters, options, protect = [], giveUp = [] }: FitProblem): Choice[] {
  let lists: Parameter[][] = [[]];
  for (const line of parameters) {
    const { name, minRate, priority, group } = line;
    const guarded = priority === 'safety' || protect.includes(name);
    const givenUp = parameters.some(
      (one) => giveUp.includes(one.name) && (one === line || (group && one.group === group)),
    );
    const ways = givenUp ? [] : [[line], ...(minRate && !guarded ? [[{ ...line, rate: minRate }]] : [])];
    if (givenUp || !(guarded || options.pins?.some((pin) => pin.name === name))) ways.push([]);
    lists = lists.flatMap((list) => ways.map((way) => [...list, ...way]));
  }
  const sizeOf = (list: Parameter[], group?: string) => list.filter((line) => line.group === group).length;
  const isFull = ({ name, rate }: Parameter) =>
    parameters.some((line) => line.name === name && line.rate === rate);
  return lists
    .filter((list) => list.length > 0)
    .filter((list) => list.every(({ group }) => !group || sizeOf(list, group) === sizeOf(parameters, group)))
    .map((list) => ({
      parameters: list,
      score: AIMS.map(
        ({ priority, full }) =>
          list.filter((line) => (line.priority ?? 'required') === priority && (!full || isFull(line))).length,
      ),
    }));
}

/** These requests' lines and everybody's safety lines, each name at its highest rate. */
export function linesOnFlight({ requests }: SplitProblem, ids: string[], order: Parameter[]): Parameter[] {
  const asked = requests.flatMap(({ id, parameters }) =>
    parameters.filter((line) => ids.includes(id) || line.priority === 'safety'),
  );
  return order.flatMap(({ name }) =>
    asked
      .filter((line) => line.name === name)
      .sort((a, b) => compareRates(b.rate, a.rate))
      .slice(0, 1),
  );
}

export function everyPartition(ids: string[]): string[][][] {
  if (ids.length === 0) return [[]];
  const [first, ...rest] = ids;
  return everyPartition(rest).flatMap((sets) => [
    [[first!], ...sets],
    ...sets.map((set, at) => sets.with(at, [first!, ...set])),
  ]);
}
