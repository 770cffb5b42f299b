import { bitsPerSecondOf, demandByCustomer, type CustomerDemand } from './demand.ts';
import type { Merge } from './merge.ts';

/** Stored on each mission and map, so that lists and the inbox need not merge anything. */
export interface MergeSummary {
  lineCount: number;
  excludedCount: number;
  parameterCount: number;
  conflictCount: number;
  bitsPerSecond: number;
  demand: CustomerDemand[];
}

export function summarise({ lines, parameters, conflicts }: Omit<Merge, 'decisionsInForce'>): MergeSummary {
  return {
    lineCount: lines.length,
    excludedCount: lines.filter(({ excluded }) => excluded).length,
    parameterCount: parameters.length,
    conflictCount: conflicts.length,
    bitsPerSecond: bitsPerSecondOf(parameters),
    demand: demandByCustomer(parameters),
  };
}

export const EMPTY_SUMMARY = summarise({ lines: [], parameters: [], conflicts: [] });
