import type { MergeLine } from '../../shared/merge/lines.ts';
import type { LineFlight, LineStanding } from '../../shared/merge/types.ts';
import { actualRate, placementsByName } from '../../shared/model/map.ts';
import type { Map as MapRow, MapVersion, ParameterRequest } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { loadContent } from '../maps/content.ts';
import { approvedVersionOf, carries, mapsOf } from '../maps/loaders.ts';
import { mergeOf } from '../merging/loaders.ts';
import { missionById } from '../missions/loaders.ts';

/** An approved version of a map that carries a request. */
export interface Flight {
  map: MapRow;
  version: MapVersion;
}

export async function flightsOf(context: Context, request: ParameterRequest): Promise<Flight[]> {
  if (!request.acceptedRevisionId) return [];
  const flights = await Promise.all(
    (await mapsOf(context, request.missionId)).map(async (map) => {
      const [carried, version] = await Promise.all([
        carries(context, map, request.id),
        approvedVersionOf(context, map.id),
      ]);
      return carried && version ? [{ map, version }] : [];
    }),
  );
  return flights.flat();
}

/** Finds where a line sits in a flight: under the name that it was solved as, or else the one it has now. */
async function flightFinder(
  context: Context,
  { map, version }: Flight,
  requestId: string,
): Promise<(line: MergeLine) => LineFlight[]> {
  const { layout, parameters } = await loadContent(context, version);
  const placed = placementsByName(layout.placements);
  const solvedAs = new Map(
    parameters.flatMap(({ name, askedBy }) =>
      askedBy.filter((ask) => ask.requestId === requestId).map((ask) => [ask.name ?? name, name] as const),
    ),
  );
  return ({ line, excluded, carriedAs }) => {
    const name = solvedAs.get(line.name) ?? (excluded ? undefined : carriedAs);
    const placements = name === undefined ? undefined : placed.get(name);
    return placements
      ? [{ mapId: map.id, name: name!, rate: actualRate(layout, placements), placements }]
      : [];
  };
}

/** All that a customer learns of the merge and the map: what became of their own lines. */
export async function standingOf(context: Context, request: ParameterRequest): Promise<LineStanding[]> {
  if (!request.acceptedRevisionId) return [];
  const [merge, flights] = await Promise.all([
    missionById(context, request.missionId).then((mission) => mergeOf(context, { mission })),
    flightsOf(context, request),
  ]);
  const finders = await Promise.all(flights.map((flight) => flightFinder(context, flight, request.id)));
  return merge.lines
    .filter(({ requestId }) => requestId === request.id)
    .map((each) => ({
      ...each.line,
      status: each.excluded ? 'excluded' : each.changes.length > 0 ? 'changed' : 'carried',
      changes: each.changes,
      flights: finders.flatMap((find) => find(each)),
    }));
}
