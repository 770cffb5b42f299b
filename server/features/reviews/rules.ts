import type {
  Map as MapRow,
  MapVersion,
  Mission,
  VersionState,
} from '../../ground/database/generated/client.ts';
import type { Actor } from '../../ground/policy/actor.ts';
import { refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';
import type { Content } from '../maps/content.ts';
import { faultRefusal, settingsFaults } from '../maps/verify.ts';
import { conflictRefusal } from '../merging/stored-summary.ts';
import { effectiveOptions, settingsHash } from '../missions/settings.ts';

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

/** While the settings are those that the version was made under, whatever its run overrode was meant. */
export async function settingsRefusal(
  version: MapVersion,
  map: MapRow,
  mission: Mission,
  content: () => Content | Promise<Content>,
): Promise<Refusal | undefined> {
  const options = effectiveOptions(mission.settings, map.settings);
  if (settingsHash(options) === version.settingsHash) return undefined;
  const lead = 'The settings have changed since this version was made, and it breaks them';
  return faultRefusal('INVALID_MAP', settingsFaults(await content(), options), lead);
}
