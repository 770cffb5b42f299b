import type { MergeLine } from '../../../shared/merge/lines.ts';
import type { Merge } from '../../../shared/merge/merge.ts';
import type { LineFlight, LineStanding, MergedParameter } from '../../../shared/merge/types.ts';
import { actualRatesIn, placementsByName } from '../../../shared/model/map.ts';
import type { Context } from '../../ground/context/context.ts';
import type {
  Map as MapRow,
  MapVersion,
  Mission,
  ParameterRequest,
} from '../../ground/database/generated/client.ts';
import { loadContent, type Content } from '../maps/content.ts';
import { approvedVersionOf, carries, mapsOf } from '../maps/loaders.ts';
import { coverageFaults } from '../maps/verify.ts';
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

function linesOf({ lines }: Merge, requestId: string): MergeLine[] {
  return lines.filter((line) => line.requestId === requestId);
}

/** What a request is owed: each line as it was asked for, or as it is merged where the engineer overruled it. */
function owedTo(merge: Merge, requestId: string): MergedParameter[] {
  const merged = new Map(merge.parameters.map((parameter) => [parameter.name, parameter]));
  const owed = new Map<string, MergedParameter>();
  for (const { line, carriedAs, excluded, changes, group } of linesOf(merge, requestId)) {
    if (excluded || (owed.has(carriedAs) && changes.length === 0)) continue;
    const parameter = merged.get(carriedAs)!;
    owed.set(carriedAs, {
      ...(changes.length > 0 ? parameter : line),
      group: parameter.group === group ? group : undefined,
      askedBy: [],
    });
  }
  return [...owed.values()];
}

/** Tells whether a version serves a line that it was not solved for. The same name alone proves nothing. */
function coverageJudge(content: Content, merge: Merge, requestId: string): (line: MergeLine) => boolean {
  const disputed = new Set(merge.conflicts.flatMap(({ lines }) => lines));
  let unmet: Set<string | undefined> | undefined;
  return (line) => {
    if (line.excluded || disputed.has(line)) return false;
    unmet ??= new Set(coverageFaults(content, owedTo(merge, requestId)).map(({ parameter }) => parameter));
    return !unmet.has(line.carriedAs);
  };
}

/** Where each of a request's lines sits in a flight: under the name that it was solved as, or else its own. */
async function placesIn(
  context: Context,
  mission: Mission,
  { map, version }: Flight,
  requestId: string,
): Promise<LineFlight[][]> {
  const [content, merge] = await Promise.all([
    loadContent(context, version),
    mergeOf(context, { mission, map }),
  ]);
  const { layout, parameters } = content;
  const placed = placementsByName(layout.placements);
  const solvedAs = new Map(
    parameters.flatMap(({ name, askedBy }) =>
      askedBy.filter((ask) => ask.requestId === requestId).map((ask) => [ask.name ?? name, name] as const),
    ),
  );
  const rateOf = actualRatesIn(layout);
  const covers = coverageJudge(content, merge, requestId);
  return linesOf(merge, requestId).map((each) => {
    const name = solvedAs.get(each.line.name) ?? each.carriedAs;
    const placements = placed.get(name);
    return placements && (solvedAs.has(each.line.name) || covers(each))
      ? [{ mapId: map.id, name, rate: rateOf(placements), placements }]
      : [];
  });
}

/** A settlement binds only where the lines meet, so it is the maps that carry the request that count. */
async function mergesCarrying(context: Context, mission: Mission, requestId: string): Promise<Merge[]> {
  const maps = await mapsOf(context, mission.id);
  const carried = await Promise.all(maps.map((map) => carries(context, map, requestId)));
  const scopes = maps.filter((_, index) => carried[index]).map((map) => ({ mission, map }));
  const merges = (scopes.length > 0 ? scopes : [{ mission }]).map((scope) => mergeOf(context, scope));
  return [...new Set(await Promise.all(merges))];
}

/** All that a customer learns of the merge and the map: what became of their own lines. */
export async function standingOf(context: Context, request: ParameterRequest): Promise<LineStanding[]> {
  if (!request.acceptedRevisionId) return [];
  const [mission, flights] = await Promise.all([
    missionById(context, request.missionId),
    flightsOf(context, request),
  ]);
  const [merges, places] = await Promise.all([
    mergesCarrying(context, mission, request.id),
    Promise.all(flights.map((flight) => placesIn(context, mission, flight, request.id))),
  ]);
  // Every merge has the request's lines in the same order.
  const views = merges.map((merge) => linesOf(merge, request.id));
  return views[0]!.map(({ line, excluded }, index) => {
    const all = views.flatMap((lines) => lines[index]?.changes ?? []);
    const changes = [...new Map(all.map((change) => [change.message, change])).values()];
    return {
      ...line,
      status: excluded ? 'excluded' : changes.length > 0 ? 'changed' : 'carried',
      changes,
      flights: places.flatMap((lines) => lines[index] ?? []),
    };
  });
}
