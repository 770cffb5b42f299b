import { loadSite } from '../accounts/site.ts';
import type { MapVersion } from '../database/generated/client.ts';
import { actionsType, permissionTo, type Actions, type Permission } from '../graphql/actions.ts';
import type { Context } from '../graphql/context.ts';
import { loadContent } from '../maps/content.ts';
import { isOutOfDate, mapById, versionHeadsOf } from '../maps/loaders.ts';
import { coverageFaults, faultRefusal } from '../maps/verify.ts';
import { mergeOf } from '../merging/loaders.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { signedIn } from '../policy/permissions.ts';
import type { VersionFault } from '../policy/refusal.ts';
import { solveRefusal } from '../solves/rules.ts';
import { reviewRefusal, settingsRefusal, type ReviewStep } from './rules.ts';

const VERSION_ACTIONS = {
  edit: '`saveEditedVersion`.',
  solve: '`startSolve` from it.',
  restore: '`restoreVersion`.',
  submit: '`submitVersion`.',
  withdraw: '`withdrawVersion`.',
  approve: '`approveVersion`.',
  reject: '`rejectVersion`.',
  comment: '`addComment`.',
};
export const VersionActions = actionsType('MapVersion', VERSION_ACTIONS);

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

export async function versionActions(
  context: Context,
  version: MapVersion,
): Promise<Actions<typeof VERSION_ACTIONS>> {
  const [map, heads, site] = await Promise.all([
    mapById(context, version.mapId),
    versionHeadsOf(context, version.mapId),
    loadSite(context),
  ]);
  const mission = await missionById(context, map.missionId);
  const archived = archivedRefusal(mission);
  const facts = {
    actor: signedIn(context),
    version,
    map,
    approvedNumber: heads.find(({ state }) => state === 'APPROVED')?.number,
    selfApprovalWaived: site.selfApprovalWaiver !== null,
  };
  const to = (step: ReviewStep): Permission =>
    permissionTo(context, 'version.review', archived ?? reviewRefusal(step, facts));
  const approve = to('approve');
  return {
    edit: permissionTo(context, 'map.write', archived),
    solve: permissionTo(context, 'map.write', solveRefusal(map, mission)),
    restore: permissionTo(context, 'map.write', archived),
    submit: to('submit'),
    withdraw: to('withdraw'),
    approve: approve.allowed
      ? permissionTo(
          context,
          'version.review',
          (await settingsRefusal(version, map, mission, () => loadContent(context, version))) ??
            faultRefusal('NOT_COVERED', await uncovered(context, version)),
        )
      : approve,
    reject: to('reject'),
    comment: permissionTo(context, 'comment.write', archived),
  };
}
