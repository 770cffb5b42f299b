import { formatCount } from '../../../shared/model/number-text.ts';
import type { Refusal, VersionFault } from '../../ground/policy/refusal.ts';

const MAX_FAULTS = 100;

export function faultRefusal(
  code: 'INVALID_MAP' | 'NOT_COVERED',
  faults: VersionFault[],
  lead = 'The map does not pass the verifier',
): Refusal | undefined {
  if (faults.length === 0) return undefined;
  const more = faults.length > 1 ? ` (${formatCount(faults.length, 'fault')} in all.)` : '';
  return { code, message: `${lead}. ${faults[0]!.message}${more}`, faults: faults.slice(0, MAX_FAULTS) };
}
