import type { Demand, Workload } from '../best/demand/demands.ts';
import { AllowedBitRates } from '../best/shapes/bit-rates.ts';
import type { Shape } from '../best/shapes/shape.ts';
import { firstWhere, largestOf } from '../integers.ts';
import type { Kind } from './kinds.ts';

/** The bit rates worth trying. The highest carries the most, unless a lower one gives some line its exact rate. */
export class LinkRates {
  /** Whether any line is exact. */
  readonly matter: boolean;
  private readonly allowed: AllowedBitRates;
  private readonly reasonsToSlow: AllowedBitRates[];

  constructor(workload: Workload, kinds: readonly Kind[]) {
    const exact = kinds.filter(({ demand }) => demand.exact);
    const demandsOf = ({ demand, paces }: Kind): Demand[] => paces.map((pace) => ({ ...demand, pace }));
    const fixed = exact.filter(({ mustFly, paces }) => mustFly && paces.length === 1).flatMap(demandsOf);
    this.matter = exact.length > 0;
    this.allowed = new AllowedBitRates({ ...workload, demands: fixed });
    // Equal rates have one pace.
    const distinct = new Map(exact.flatMap(demandsOf).map((one) => [one.stream ? one : one.pace, one]));
    this.reasonsToSlow =
      fixed.length > 0
        ? [this.allowed]
        : Array.from(distinct.values(), (demand) => new AllowedBitRates({ ...workload, demands: [demand] }));
  }

  /** 0 if the shape has none. */
  highest(shape: Shape): number {
    return highestUpTo(this.allowed, shape, this.allowed.top);
  }

  /** The next that is worth trying, or 0. */
  below(shape: Shape, bitRate: number): number {
    return largestOf(this.reasonsToSlow, (allowed) => highestUpTo(allowed, shape, bitRate - 1));
  }

  allows(shape: Shape, bitRate: number): boolean {
    return bitRate <= this.allowed.top && this.allowed.lowest(shape, bitRate, bitRate) === bitRate;
  }
}

function highestUpTo(allowed: AllowedBitRates, shape: Shape, to: number): number {
  const highest = allowed.highest(shape, to);
  if (highest > 0 && allowed.lowest(shape, highest, highest) === highest) return highest;
  if (allowed.monotone || allowed.lowest(shape, 1, highest) === Infinity) return 0;
  return firstWhere(1, highest, (from) => allowed.lowest(shape, from, highest) === Infinity) - 1;
}
