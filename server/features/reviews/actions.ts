import type { Context } from '../../ground/context/context.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { permissionTo, type Permission } from '../../ground/graphql/actions.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { loadSite } from '../accounts/site.ts';
import { judgementOf } from '../fitness/judgements.ts';
import { mapById, versionHeadsOf } from '../maps/loaders.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { barRefusal, reviewRefusal, type ReviewStep } from './rules.ts';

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
  return permissionTo(context, 'version.review', barRefusal(await judgementOf(context, version.id)));
}
