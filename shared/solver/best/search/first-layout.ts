import { divisorsOf } from '../../integers.ts';
import { depthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import { HASTY } from './decide.ts';
import type { Layout } from './layout.ts';
import type { Prober } from './prober.ts';

const LENGTHS_TRIED = 3;
/** Haste nearly always succeeds a little above the lowest rate, and spares the planning of periods. */
const HASTY_RATES = 4;
const CAREFUL_RATES = 12;

/**
 * A decent layout at once, to show while the search ranks the shapes and to spare it all that cost more. Lengths
 * and depths with many divisors offer many periods, so they suit most lists.
 */
export async function firstLayout(prober: Prober): Promise<Layout | undefined> {
  const [depth] = mostDivisibleFirst(depthsOf(prober.workload));
  for (const length of mostDivisibleFirst(lengthsOf(prober.workload)).slice(0, LENGTHS_TRIED)) {
    const shape = new Shape(prober.workload.options, length, depth);
    const layout =
      (await atRisingRates(prober, shape, HASTY, HASTY_RATES)) ??
      (await atRisingRates(prober, shape, 0, CAREFUL_RATES));
    if (layout) return layout;
  }
  return undefined;
}

async function atRisingRates(
  prober: Prober,
  shape: Shape,
  effort: number,
  rates: number,
): Promise<Layout | undefined> {
  const { allowed, deadline } = prober;
  let bitRate = prober.lowestFit(shape, prober.count.unroundedBitRate(shape.minorFrameWords), allowed.top);
  for (let tries = 0; tries < rates && bitRate < Infinity && !deadline.passed; tries++) {
    const { verdict, nextBitRate } = await prober.probe(shape, bitRate, effort);
    if (typeof verdict !== 'string') return verdict;
    bitRate = allowed.lowest(shape, Math.max(nextBitRate, Math.ceil(bitRate * (1 + 2 ** tries / 64))));
  }
  return undefined;
}

export function mostDivisibleFirst(values: readonly number[]): number[] {
  return values.toSorted((a, b) => divisorsOf(b).length - divisorsOf(a).length || b - a);
}
