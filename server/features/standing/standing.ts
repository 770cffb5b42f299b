import type { LineStanding } from '../../../shared/merge/types.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Map as MapRow, MapVersion, ParameterRequest } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { loadContentText } from '../maps/content.ts';
import { approvedVersionOf, carries, mapsOf } from '../maps/loaders.ts';
import { mergeInputOf } from '../merging/loaders.ts';
import { standingIn } from './jobs.ts';

/** An approved version of a map that carries a request. */
export interface Flight {
  map: MapRow;
  version: MapVersion;
}

async function mapsCarrying(context: Context, request: ParameterRequest): Promise<MapRow[]> {
  const maps = await mapsOf(context, request.missionId);
  const carried = await Promise.all(maps.map((map) => carries(context, map, request.id)));
  return maps.filter((_, index) => carried[index]);
}

export async function flightsOf(context: Context, request: ParameterRequest): Promise<Flight[]> {
  if (!request.acceptedRevisionId) return [];
  const maps = await mapsCarrying(context, request);
  const versions = await Promise.all(maps.map(({ id }) => approvedVersionOf(context, id)));
  return maps.flatMap((map, index) => (versions[index] ? [{ map, version: versions[index] }] : []));
}

/** All that a customer learns of the merge and the map: what became of their own lines. */
export async function loadStanding(
  context: Context,
  request: ParameterRequest,
): Promise<JsonText<LineStanding[]>> {
  if (!request.acceptedRevisionId) return JsonText.of([]);
  const [input, maps, flights] = await Promise.all([
    mergeInputOf(context, request.missionId),
    mapsCarrying(context, request),
    flightsOf(context, request),
  ]);
  const approved = await Promise.all(
    flights.map(async ({ map, version }) => ({ map, text: await loadContentText(context, version) })),
  );
  return standingIn(request.id, input, maps, approved);
}
