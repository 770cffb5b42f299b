import { divisorsOf } from '../../integers.ts';
import { depthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import type { Layout } from './layout.ts';
import type { Prober } from './prober.ts';

const LENGTHS_TRIED = 3;
const RATES_TRIED = 12;

/**
 * A decent layout at once, to show while the search ranks the shapes and to spare it all that cost more. Lengths
 * and depths with many divisors offer many periods, so they suit most lists.
 */
export async function firstLayout(prober: Prober): Promise<Layout | undefined> {
  const { workload, allowed, deadline } = prober;
  const [depth] = mostDivisibleFirst(depthsOf(workload));
  for (const length of mostDivisibleFirst(lengthsOf(workload)).slice(0, LENGTHS_TRIED)) {
    const shape = new Shape(length, depth);
    let bitRate = prober.lowestFit(shape, prober.count.unroundedBitRate(length), allowed.top);
    for (let tries = 0; tries < RATES_TRIED && bitRate < Infinity && !deadline.passed; tries++) {
      const { verdict, nextBitRate } = await prober.probe(shape, bitRate, 0);
      if (typeof verdict !== 'string') return verdict;
      bitRate = allowed.lowest(shape, Math.max(nextBitRate, Math.ceil(bitRate * (1 + 2 ** tries / 64))));
    }
  }
  return undefined;
}

function mostDivisibleFirst(values: readonly number[]): number[] {
  return values.toSorted((a, b) => divisorsOf(b).length - divisorsOf(a).length || b - a);
}
