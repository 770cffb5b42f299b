import type { AcceptedDeparture } from '../../../shared/fitness/finding.ts';
import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { childrenLoader } from '../../ground/context/table-loaders.ts';
import type { Map as MapRow, MapVersion, ReviewAction } from '../../ground/database/generated/client.ts';
import { invalidInput, refuseIf } from '../../ground/policy/refusal.ts';
import { optionalText, requiredText } from '../../ground/policy/text.ts';
import { readSite } from '../accounts/site.ts';
import { judgeForApproval } from '../fitness/judgements.ts';
import { withVersion } from '../maps/versions.ts';
import { invitedCustomerIds, type MissionWork } from '../missions/lock.ts';
import { askedReviewer } from './asked-reviewer.ts';
import {
  acceptedDepartures,
  barRefusal,
  reviewRefusal,
  VERSION_TRANSITIONS,
  type Acceptance,
  type ReviewStep,
} from './rules.ts';

const RECORDS = {
  submit: { action: 'SUBMITTED', audit: 'version.submitted', verb: 'Submitted for review' },
  withdraw: { action: 'WITHDRAWN', audit: 'version.withdrawn', verb: 'Took out of review' },
  approve: { action: 'APPROVED', audit: 'version.approved', verb: 'Approved' },
  reject: { action: 'REJECTED', audit: 'version.rejected', verb: 'Rejected' },
} as const satisfies Record<ReviewStep, { action: ReviewAction; audit: string; verb: string }>;

/** Oldest first. */
export const reviewsOf = childrenLoader('Review', 'versionId', { createdAt: 'asc' });

async function clearForFlight(
  { tx }: MissionWork,
  versionId: string,
  acceptance: Acceptance,
): Promise<AcceptedDeparture[]> {
  const judgement = await judgeForApproval(tx, versionId);
  refuseIf(barRefusal(judgement));
  return acceptedDepartures(judgement, acceptance);
}

async function supersede({ tx, actor, mission }: MissionWork, map: MapRow, old: MapVersion): Promise<void> {
  await tx.mapVersion.updateMany({
    where: { id: old.id },
    data: { state: VERSION_TRANSITIONS.supersede.to },
  });
  await recordChange(tx, actor, {
    action: 'version.superseded',
    mission,
    subjectId: old.id,
    summary: `Superseded version ${old.number} of ${map.name}.`,
  });
}

export function reviewVersion(
  context: Context,
  id: string,
  step: ReviewStep,
  input: Acceptance & {
    note?: string | null;
    contentHash?: string | null;
    reviewerId?: string | null;
  } = {},
): Promise<MapVersion> {
  const note = step === 'reject' ? requiredText(input.note, 'reason') : optionalText(input.note, 'note');
  return withVersion(context, 'version.review', id, async (work, map, version) => {
    const { tx, actor, mission } = work;
    const { contentHash, number } = version;
    const { selfApprovalWaiver: waiver } = await readSite(tx);
    const approved = await tx.mapVersion.findFirst({ where: { mapId: map.id, state: 'APPROVED' } });
    const facts = {
      actor,
      version,
      map,
      approvedNumber: approved?.number,
      selfApprovalWaived: waiver !== null,
    };
    refuseIf(reviewRefusal(step, facts));
    if ((input.contentHash ?? contentHash) !== contentHash) {
      throw invalidInput('contentHash', `That is not the content hash of version ${number}.`);
    }

    // What is put forward is in view again.
    await tx.putAwayVersion.deleteMany({ where: { versionId: id } });
    const reviewer = input.reviewerId == null ? undefined : await askedReviewer(tx, input.reviewerId, facts);
    const reviewerId = reviewer?.id;
    const approving = step === 'approve';
    const departures = approving ? await clearForFlight(work, id, input) : [];
    if (approving) {
      if (approved) await supersede(work, map, approved);
      await tx.map.updateMany({ where: { id: map.id }, data: { approvedForHash: map.inputHash } });
    }
    const { action, audit, verb } = RECORDS[step];
    const waiverReason = approving && version.authorId === actor.id ? waiver!.reason : undefined;
    await tx.review.createMany({
      data: {
        versionId: id,
        action,
        note,
        authorId: actor.id,
        contentHash,
        waiverReason,
        departures,
        reviewerId,
      },
    });
    const accepting =
      departures.length > 0
        ? `, accepting its departure from ${departures.map(({ setting }) => setting).join(' and ')}`
        : '';
    await recordChange(tx, actor, {
      action: audit,
      mission,
      subjectId: id,
      summary: `${verb} version ${number} of ${map.name}${waiverReason ? ', their own, under the waiver' : ''}${accepting}${reviewer ? `, asking ${reviewer.name}` : ''}${note ? `: ${note}` : '.'}`,
      details: { contentHash, note, waiverReason, reviewerId, ...(accepting && { departures }) },
      customerIds: approving ? await invitedCustomerIds(work) : [],
    });
    return tx.mapVersion.update({ where: { id }, data: { state: VERSION_TRANSITIONS[step].to } });
  });
}
