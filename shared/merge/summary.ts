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
  /** The requests with a safety line in it. Absent if there are none. */
  safetyRequestIds?: string[];
  /** The requests that have a line left out of this map alone. Absent if there are none. */
  partRequestIds?: string[];
}

export function summarise({ lines, parameters, conflicts }: Omit<Merge, 'decisionsInForce'>): MergeSummary {
  const safety = new Set(
    lines.filter(({ priority }) => priority === 'safety').map(({ requestId }) => requestId),
  );
  const inPart = new Set(
    lines
      .filter(({ excluded, changes }) => excluded && changes.at(-1)?.mapId)
      .map(({ requestId }) => requestId),
  );
  return {
    lineCount: lines.length,
    excludedCount: lines.filter(({ excluded }) => excluded).length,
    parameterCount: parameters.length,
    conflictCount: conflicts.length,
    bitsPerSecond: bitsPerSecondOf(parameters),
    demand: demandByCustomer(parameters),
    ...(safety.size > 0 && { safetyRequestIds: [...safety] }),
    ...(inPart.size > 0 && { partRequestIds: [...inPart] }),
  };
}

export const EMPTY_SUMMARY = summarise({ lines: [], parameters: [], conflicts: [] });
