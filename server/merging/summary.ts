import { bitsPerSecondOf, demandByCustomer, type CustomerDemand } from '../../shared/merge/demand.ts';
import type { Merge } from '../../shared/merge/merge.ts';
import { formatCount } from '../../shared/model/number-text.ts';
import type { Refusal } from '../policy/refusal.ts';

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

export function storedSummary({ mergeSummary }: { mergeSummary: unknown }): MergeSummary {
  return mergeSummary as MergeSummary;
}

export function conflictRefusal(map: { mergeSummary: unknown }): Refusal | undefined {
  const { conflictCount } = storedSummary(map);
  return conflictCount > 0
    ? {
        code: 'OPEN_CONFLICTS',
        message: `Settle ${formatCount(conflictCount, 'conflict')} in the merge first.`,
      }
    : undefined;
}
