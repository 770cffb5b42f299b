import type { MergeSummary } from '../../../shared/merge/summary.ts';
import { formatCount } from '../../../shared/model/number-text.ts';
import type { Refusal } from '../../ground/policy/refusal.ts';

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
