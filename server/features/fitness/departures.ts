import type { AcceptedDeparture, Finding } from '../../../shared/fitness/finding.ts';
import { hashOf } from '../../ground/documents/hash.ts';

/** As an approval would record them. */
export function departuresAmong(findings: readonly Finding[]): AcceptedDeparture[] {
  return findings
    .filter(({ kind }) => kind === 'DEPARTURE')
    .map(({ setting, demand, message }) => ({ setting: setting!, demand: demand!, message }));
}

/** Changes with whatever a reviewer would be accepting, and with nothing else. */
export function departuresHashOf(findings: readonly Finding[]): string {
  return hashOf(departuresAmong(findings));
}
