import type { Context } from '../../ground/context/context.ts';
import { listLoader, loadIfSet } from '../../ground/context/loaders.ts';
import { childrenLoader, rowLoader } from '../../ground/context/table-loaders.ts';
import type { Map as MapRow, MapVersion } from '../../ground/database/generated/client.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { storedSummary } from '../merging/stored-summary.ts';

export const mapById = rowLoader('Map');

const mapRowsOf = childrenLoader('Map', 'missionId', { id: 'asc' });

export async function mapsOf(context: Context, missionId: string): Promise<MapRow[]> {
  return mapById.remember(context, await mapRowsOf(context, missionId));
}

export const namedRequestsOf = childrenLoader('MapRequest', 'mapId');

/** Whether it carries the request, or its safety lines. */
export async function carries(context: Context, map: MapRow, requestId: string): Promise<boolean> {
  return (
    map.carriesAll ||
    storedSummary(map).safetyRequestIds?.includes(requestId) ||
    (await namedRequestsOf(context, map.id)).some((named) => named.requestId === requestId)
  );
}

export const versionById = rowLoader('MapVersion');

/** Just enough of each version of a map to choose among them, newest first. */
export const versionHeadsOf = listLoader<
  Pick<MapVersion, 'id' | 'mapId' | 'number' | 'state' | 'runId'> & { putAway: boolean }
>(
  ({ mapId }) => mapId,
  ({ reader }, ids) =>
    reader.$queryRaw`
      SELECT "id", "mapId", "number", "state"::text, "runId",
        EXISTS (SELECT FROM "PutAwayVersion" WHERE "versionId" = v."id") AS "putAway"
      FROM "MapVersion" v WHERE "mapId" = ANY(${ids}) ORDER BY "number" DESC`,
);

export async function approvedVersionOf(context: Context, mapId: string): Promise<MapVersion | null> {
  const heads = await versionHeadsOf(context, mapId);
  return loadIfSet(versionById, context, heads.find(({ state }) => state === 'APPROVED')?.id);
}

export function findMap(context: Context, id: string): Promise<MapRow | null> {
  authorize(context, 'map.read');
  return context.database.map.findUnique({ where: { id } });
}

export function findVersion(context: Context, id: string): Promise<MapVersion | null> {
  authorize(context, 'map.read');
  return context.database.mapVersion.findUnique({ where: { id } });
}
