import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type {
  Map as MapRow,
  MapVersion,
  ParameterRequest,
  Proposal,
} from '../../ground/database/generated/client.ts';
import { field, optionalField } from '../../ground/graphql/decorators.ts';
import { FrameType } from '../maps/figure-types.ts';
import { mapById, versionById } from '../maps/loaders.ts';
import { MapType } from '../maps/types.ts';
import { VersionType } from '../maps/version-types.ts';
import { requestById } from '../requests/loaders.ts';
import { RequestType } from '../requests/types.ts';
import { appliedOf, summaryOfProposal, type SplitSummary } from './documents.ts';

interface Placed {
  requestIds: string[];
  mapId?: string;
  versionId?: string;
}

export type SplitView = Omit<SplitSummary, 'flights' | 'tooBig'> & Record<'flights' | 'tooBig', Placed[]>;

/** With the map that applying made for each entry. */
export function splitViewOf(proposal: Proposal): SplitView | undefined {
  const { split } = summaryOfProposal(proposal);
  if (!split) return undefined;
  const { maps = [] } = appliedOf(proposal);
  const all = [...split.flights, ...split.tooBig].map(({ requests, ...entry }, index) => ({
    ...entry,
    requestIds: requests,
    ...maps[index],
  }));
  return { ...split, flights: all.slice(0, split.flights.length), tooBig: all.slice(split.flights.length) };
}

function requestsIn(context: Context, { requestIds }: Placed): Promise<ParameterRequest[]> {
  return Promise.all(requestIds.map((id) => requestById(context, id)));
}

@ObjectType('ProposedFlight', {
  description: "Whole requests on one link, with every request's safety lines.",
})
class ProposedFlightType {
  @field(() => [RequestType], 'Its own requests.')
  requests(@Root() flight: Placed, @Ctx() context: Context): Promise<ParameterRequest[]> {
    return requestsIn(context, flight);
  }

  @field(() => FrameType, 'Its map.')
  frame!: unknown;

  @field(() => Int, 'The parameters that it carries, safety lines included.')
  parameterCount!: number;

  @optionalField(() => MapType, 'The map that applying the proposal made for it.')
  map(@Root() { mapId }: Placed, @Ctx() context: Context): Promise<MapRow | null> {
    return loadIfSet(mapById, context, mapId);
  }

  @optionalField(
    () => VersionType,
    'The draft that applying stored. Null if, apart from the other requests, its lines need a solve of their own.',
  )
  version(@Root() { versionId }: Placed, @Ctx() context: Context): Promise<MapVersion | null> {
    return loadIfSet(versionById, context, versionId);
  }
}

@ObjectType('TooBig', {
  description: 'A request, or several kept together, with no map even on a flight of its own.',
})
class TooBigType {
  @field(() => [RequestType], 'The requests.')
  requests(@Root() entry: Placed, @Ctx() context: Context): Promise<ParameterRequest[]> {
    return requestsIn(context, entry);
  }

  @field(() => Boolean, 'False if no map was found in time, though one may exist.')
  proven!: boolean;

  @field(() => String, 'By how much it misses.')
  reason!: string;

  @optionalField(() => MapType, 'The map that applying the proposal made for it, on which to run a Fit.')
  map(@Root() { mapId }: Placed, @Ctx() context: Context): Promise<MapRow | null> {
    return loadIfSet(mapById, context, mapId);
  }
}

@ObjectType('Split', { description: 'Whole requests on the fewest flights.' })
export class SplitType {
  @field(() => [ProposedFlightType], 'Every request that is not too big is on one.')
  flights!: unknown[];

  @field(() => [TooBigType], 'What cannot fly whole.')
  tooBig!: unknown[];

  @field(() => Int, 'Proven: the requests on these flights cannot go on fewer.')
  lowerBound!: number;

  @field(() => Boolean, 'Whether the flights meet the bound.')
  optimal!: boolean;

  @optionalField(() => Float, "The link's limit, in bit/s.")
  limit?: number;
}
