import { actualRate, placementsByName, type DataCycleMap } from '../../../model/map.ts';
import type { Problem } from '../../../model/outcome.ts';
import { exactValue } from '../../../model/rate.ts';

/** The fastest parameter that would be too slow at one bit a second less. None if an option sets the rate. */
export function rateSetterOf({ parameters, options }: Problem, map: DataCycleMap): string | undefined {
  if (options.bitRates?.length || options.minorFrameRate) return undefined;
  const placed = placementsByName(map.placements);
  const slower = { ...map, bitRate: map.bitRate - 1 };
  const seen = new Set<string>();
  let setter: { name: string; rate: number } | undefined;
  for (const { name, rate: text } of parameters) {
    const placements = placed.get(name)!;
    const spacing = placements.map(({ wordInterval, frameInterval }) => wordInterval * frameInterval).join();
    if (seen.has(`${text} ${spacing}`)) continue;
    seen.add(`${text} ${spacing}`);
    const rate = exactValue(text);
    const tooSlow = exactValue(actualRate(slower, placements)).lt(rate);
    if (tooSlow && rate.valueOf() > (setter?.rate ?? 0)) setter = { name, rate: rate.valueOf() };
  }
  return setter?.name;
}
