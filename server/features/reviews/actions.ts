import type { Context } from '../../ground/context/context.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { permissionTo, type Permission } from '../../ground/graphql/actions.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import type { VersionFault } from '../../ground/policy/refusal.ts';
import { loadSite } from '../accounts/site.ts';
import { loadContent } from '../maps/content.ts';
import { isOutOfDate, mapById, versionHeadsOf } from '../maps/loaders.ts';
import { coverageFaults, faultRefusal } from '../maps/verify.ts';
import { mergeOf } from '../merging/loaders.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { reviewRefusal, settingsRefusal, type ReviewStep } from './rules.ts';

/** Loads the version's content only if the list has changed, since it was verified against its own. */
export async function uncovered(context: Context, version: MapVersion): Promise<VersionFault[]> {
  const map = await mapById(context, version.mapId);
  if (!isOutOfDate(version, map)) return [];
  const mission = await missionById(context, map.missionId);
  const [content, merge] = await Promise.all([
    loadContent(context, version),
    mergeOf(context, { mission, map }),
  ]);
  return coverageFaults(content, merge.parameters);
}

export async function permissionToReview(
  context: Context,
  version: MapVersion,
  step: ReviewStep,
): Promise<Permission> {
  const [map, heads, site] = await Promise.all([
    mapById(context, version.mapId),
    versionHeadsOf(context, version.mapId),
    loadSite(context),
  ]);
  const mission = await missionById(context, map.missionId);
  const facts = {
    actor: signedIn(context),
    version,
    map,
    approvedNumber: heads.find(({ state }) => state === 'APPROVED')?.number,
    selfApprovalWaived: site.selfApprovalWaiver !== null,
  };
  const permission = permissionTo(
    context,
    'version.review',
    archivedRefusal(mission) ?? reviewRefusal(step, facts),
  );
  if (step !== 'approve' || !permission.allowed) return permission;
  return permissionTo(
    context,
    'version.review',
    (await settingsRefusal(version, map, mission, () => loadContent(context, version))) ??
      faultRefusal('NOT_COVERED', await uncovered(context, version)),
  );
}
