import type { AcceptedDeparture } from '../../../shared/fitness/finding.ts';
import { shown } from '../../../shared/model/text.ts';
import type { Map as MapRow, MapVersion, VersionState } from '../../ground/database/generated/client.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { invalidInput, Refused, refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';
import { departuresAmong, departuresHashOf } from '../fitness/departures.ts';
import type { Judgement } from '../fitness/judge.ts';
import { faultRefusal } from '../maps/fault-refusal.ts';
import { conflictRefusal } from '../merging/stored-summary.ts';

export type ReviewStep = 'submit' | 'withdraw' | 'approve' | 'reject';

/** A rejected or superseded version is final. Restoring it makes a new draft. */
export const VERSION_TRANSITIONS: Record<ReviewStep | 'supersede', { from: VersionState; to: VersionState }> =
  {
    submit: { from: 'DRAFT', to: 'IN_REVIEW' },
    withdraw: { from: 'IN_REVIEW', to: 'DRAFT' },
    approve: { from: 'IN_REVIEW', to: 'APPROVED' },
    reject: { from: 'IN_REVIEW', to: 'REJECTED' },
    supersede: { from: 'APPROVED', to: 'SUPERSEDED' },
  };

export const VERSION_STATE_WORDS: Record<VersionState, string> = {
  DRAFT: 'draft',
  IN_REVIEW: 'in review',
  APPROVED: 'approved',
  REJECTED: 'rejected',
  SUPERSEDED: 'superseded',
};

const STATE_SENTENCES: Record<VersionState, string> = {
  DRAFT: 'This version has not been submitted for review.',
  IN_REVIEW: 'This version is already in review.',
  APPROVED: 'This version is already approved.',
  REJECTED: 'This version was rejected. Edit or restore it to make a new one.',
  SUPERSEDED: 'This version has been superseded. Restore it to make a new one.',
};

export interface ReviewFacts {
  actor: Actor;
  version: MapVersion;
  map: MapRow;
  approvedNumber: number | undefined;
  selfApprovalWaived: boolean;
}

export function reviewRefusal(step: ReviewStep, facts: ReviewFacts): Refusal | undefined {
  const { actor, version, map, approvedNumber = 0, selfApprovalWaived } = facts;
  if (version.state !== VERSION_TRANSITIONS[step].from)
    return refusedTransition(STATE_SENTENCES[version.state]);
  if (step === 'withdraw') return undefined;
  if (step !== 'submit' && version.authorId === actor.id && !selfApprovalWaived) {
    return {
      code: 'SELF_APPROVAL',
      message:
        'You made this version, so another engineer must review it. On a site with one engineer, an admin can waive that.',
    };
  }
  if (step === 'reject') return undefined;
  // Otherwise a reviewer with an old page open could undo a newer approval without knowing of it.
  if (approvedNumber > version.number) {
    return refusedTransition(
      `The later version ${approvedNumber} is approved. Restore this one to put it forward.`,
    );
  }
  return step === 'approve' ? conflictRefusal(map) : undefined;
}

const FAULT_LEAD = 'This version does not cover the accepted requests';

/** Why no approval can pass, whatever it accepts. */
export function barRefusal({ findings, verdict: { bar } }: Judgement): Refusal | undefined {
  if (!bar) return undefined;
  const alike = findings.filter(({ kind }) => kind === bar.kind);
  if (bar.kind === 'FAULT') return faultRefusal('NOT_COVERED', alike, FAULT_LEAD);
  if (bar.kind === 'MISSION') return { code: 'NOT_COVERED', message: bar.message, faults: alike };
  return faultRefusal(
    'INVALID_MAP',
    alike,
    'The settings have changed since this version was made, and it breaks them',
  );
}

/** What a reviewer says of the departures. */
export interface Acceptance {
  acceptDepartures?: string[] | null;
  /** Of the departures that they read. */
  departuresHash?: string | null;
}

function departureRefusal(lead: string, departures: AcceptedDeparture[]): Refused {
  const each = departures.map(({ setting, message }) => `${setting}: ${message}`);
  return new Refused({ code: 'UNACCEPTED_DEPARTURE', message: [lead, ...each].join(' ') });
}

/** The version's departures, for the record, provided that the reviewer has named just those. */
export function acceptedDepartures({ findings }: Judgement, acceptance: Acceptance): AcceptedDeparture[] {
  const departures = departuresAmong(findings);
  const names = acceptance.acceptDepartures ?? [];
  if (acceptance.departuresHash != null && acceptance.departuresHash !== departuresHashOf(findings))
    throw departureRefusal(
      'The departures have changed since you read them. Look at them again.',
      departures,
    );
  const stray = names.find((name) => !departures.some(({ setting }) => setting === name));
  if (stray !== undefined) {
    throw invalidInput(
      'acceptDepartures',
      `${shown(stray)} is not a departure of this version as the settings are now.`,
    );
  }
  const unnamed = departures.filter(({ setting }) => !names.includes(setting));
  if (unnamed.length === 0) return departures;
  throw departureRefusal(
    'This version departs from the settings, and each departure must be accepted by name.',
    unnamed,
  );
}
