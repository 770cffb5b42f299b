import type { Context } from '../../ground/context/context.ts';
import { listLoader, loadIfSet, rowLoader } from '../../ground/context/loaders.ts';
import type { Map as MapRow, MapRequest, MapVersion } from '../../ground/database/generated/client.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { storedSummary } from '../merging/stored-summary.ts';

export const mapById = rowLoader(({ database }, ids) =>
  database.map.findMany({ where: { id: { in: ids } } }),
);

export const mapsOf = listLoader<MapRow>(
  ({ missionId }) => missionId,
  async (context, ids) =>
    mapById.remember(
      context,
      await context.database.map.findMany({ where: { missionId: { in: ids } }, orderBy: { id: 'asc' } }),
    ),
);

export const namedRequestsOf = listLoader<MapRequest>(
  ({ mapId }) => mapId,
  ({ database }, ids) => database.mapRequest.findMany({ where: { mapId: { in: ids } } }),
);

/** Whether it carries the request, or its safety lines. */
export async function carries(context: Context, map: MapRow, requestId: string): Promise<boolean> {
  return (
    map.carriesAll ||
    storedSummary(map).safetyRequestIds?.includes(requestId) ||
    (await namedRequestsOf(context, map.id)).some((named) => named.requestId === requestId)
  );
}

export const versionById = rowLoader(({ database }, ids) =>
  database.mapVersion.findMany({ where: { id: { in: ids } } }),
);

/** Just enough of each version of a map to choose among them, newest first. */
export const versionHeadsOf = listLoader<
  Pick<MapVersion, 'id' | 'mapId' | 'number' | 'state' | 'runId'> & { putAway: boolean }
>(
  ({ mapId }) => mapId,
  ({ database }, ids) =>
    database.$queryRaw`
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
