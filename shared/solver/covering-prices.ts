import { sumOf } from './integers.ts';

export const NOISE = 1e-9;

/**
 * Gilmore and Gomory's linear program for cutting stock finds the fewest bins that carry every part's load. These are
 * its dual prices. `dearestFill` gives the parts of the dearest way to fill one bin. The program has a few rows and is
 * solved often, so a revised simplex here costs less than a call to HiGHS. The prices prove nothing until checked.
 */
export function coveringPrices(
  loads: readonly number[],
  dearestFill: (prices: readonly number[]) => readonly number[],
  mostPivots: number,
): number[] {
  // Each row is a way to fill a bin that is in use, at first with one part alone.
  const mix = loads.map((load, row) => ({
    amount: load,
    inverse: loads.map((_, column) => Number(column === row)),
  }));
  const prices = loads.map(() => 1);
  for (let pivots = 0; pivots < mostPivots; pivots++) {
    // A part with a price below zero is better carried more often than it needs.
    const surplus = prices.findIndex((price) => price < -NOISE);
    const members = surplus < 0 ? dearestFill(prices) : [];
    const sumIn = (values: number[]): number =>
      surplus < 0 ? sumOf(members, (part) => values[part]!) : -values[surplus]!;
    const gain = sumIn(prices) - Number(surplus < 0);
    const steps = mix.map(({ inverse }) => sumIn(inverse));
    const ratios = steps.map((step, row) => (step > NOISE ? mix[row]!.amount / step : Infinity));
    const amount = Math.min(...ratios);
    if (gain <= NOISE || amount === Infinity) break;
    const leaving = ratios.indexOf(amount);
    const inverse = mix[leaving]!.inverse.map((value) => value / steps[leaving]!);
    subtract(prices, inverse, gain);
    for (const [row, step] of steps.entries()) {
      mix[row]!.amount -= step * amount;
      if (step !== 0) subtract(mix[row]!.inverse, inverse, step);
    }
    mix[leaving] = { amount, inverse };
  }
  return prices;
}

function subtract(values: number[], others: readonly number[], times: number): void {
  for (let index = 0; index < values.length; index++) values[index]! -= times * others[index]!;
}
