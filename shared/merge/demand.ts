import type { Parameter } from '../model/parameter.ts';
import type { Rate } from '../model/rate.ts';
import type { MergedParameter } from './types.ts';

export interface CustomerDemand {
  customerId: string;
  parameterCount: number;
  /** Each parameter's bits are split evenly among those who asked for it, so the shares add up to the total. */
  bitsPerSecond: number;
}

/** For running totals only. Nothing that decides whether a map is right uses it. */
function approximate(rate: Rate): number {
  const [top, bottom = 1] = rate.split('/').map(Number);
  return top! / bottom;
}

export function bitsPerSecondOf(parameters: readonly Parameter[]): number {
  return parameters.reduce((sum, { rate, bits }) => sum + approximate(rate) * bits, 0);
}

/** Largest first. */
export function demandByCustomer(parameters: readonly MergedParameter[]): CustomerDemand[] {
  const demands = new Map<string, CustomerDemand>();
  for (const { rate, bits, askedBy } of parameters) {
    const customerIds = new Set(askedBy.map(({ customerId }) => customerId));
    for (const customerId of customerIds) {
      const demand = demands.get(customerId) ?? { customerId, parameterCount: 0, bitsPerSecond: 0 };
      demand.parameterCount += 1;
      demand.bitsPerSecond += (approximate(rate) * bits) / customerIds.size;
      demands.set(customerId, demand);
    }
  }
  return [...demands.values()].sort((a, b) => b.bitsPerSecond - a.bitsPerSecond);
}

/** The list as the solver, the verifier and the map file take it. */
export function withoutAsks(parameters: readonly MergedParameter[]): Parameter[] {
  return parameters.map(({ askedBy, ...parameter }) => parameter);
}
