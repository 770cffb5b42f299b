import type { SlowedLine } from '../../model/fit.ts';
import { actualRatesIn, placementsByName, type DataCycleMap } from '../../model/map.ts';
import type { Parameter } from '../../model/parameter.ts';
import { lowestRateOf } from '../../model/priority.ts';
import { compareRates } from '../../model/rate.ts';
import { NOTHING, tierOf, type Score } from './score.ts';

/** What a map makes of a list. It is read from the map alone, so a line that happens to get its full rate counts. */
export interface Cuts {
  /** The lines that the map has. A slowed one has its lowest rate as its rate, whether or not the map gives that. */
  parameters: Parameter[];
  slowed: SlowedLine[];
  leftOut: string[];
  score: Score;
}

export function cutsIn(map: DataCycleMap, list: readonly Parameter[]): Cuts {
  const [placed, rateOf] = [placementsByName(map.placements), actualRatesIn(map)];
  const cuts = {
    parameters: [] as Parameter[],
    slowed: [] as SlowedLine[],
    leftOut: [] as string[],
    score: [...NOTHING],
  };
  const verdicts = new Map<string, boolean>();
  for (const line of list) {
    const { name, rate: asked } = line;
    const placements = placed.get(name);
    if (!placements) {
      cuts.leftOut.push(name);
      continue;
    }
    const actual = rateOf(placements);
    const key = `${actual} ${asked}`;
    if (!verdicts.has(key)) verdicts.set(key, compareRates(actual, asked) >= 0);
    const isFull = verdicts.get(key)!;
    const { minRate, ...slower } = { ...line, rate: isFull ? asked : lowestRateOf(line) };
    cuts.parameters.push(isFull ? line : slower);
    if (!isFull) cuts.slowed.push({ name, asked, rate: slower.rate, actual });
    const tier = tierOf(line);
    if (tier < 0) continue;
    cuts.score[2 * tier]!++;
    if (isFull) cuts.score[2 * tier + 1]!++;
  }
  return cuts;
}
