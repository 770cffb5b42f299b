import { groupBy } from '../../../shared/model/group-by.ts';
import type { Context } from '../../ground/context/context.ts';
import type { ParameterRequest } from '../../ground/database/generated/client.ts';
import { listTextByHash } from '../../ground/documents/documents.ts';
import { newestFirst } from '../../ground/graphql/page-slice.ts';
import { pageOf, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import { denial, signedIn } from '../../ground/policy/permissions.ts';
import { loadContentText } from '../maps/content.ts';
import { approvedVersionOf, mapsOf } from '../maps/loaders.ts';
import { requestById, revisionById } from '../requests/loaders.ts';
import { flightsOf, loadStanding, type Flight } from '../standing/standing.ts';
import { carriageIn, carriagesInStanding, rateAskedIn, type Carriage } from './jobs.ts';
import { listsHolding } from './names.ts';

/** One parameter in one mission. */
export interface ParameterUse {
  /** The mission's. */
  id: string;
  name: string;
  /** The requests that have the name, of those that the caller may see. */
  requestIds: string[];
}

export interface ParameterAsk {
  request: ParameterRequest;
  rate: string;
  accepted: boolean;
}

export interface ParameterFlight extends Carriage {
  flight: Flight;
}

export async function parameterHistory(
  context: Context,
  name: string,
  args: PageArgs,
): Promise<Page<ParameterUse>> {
  const byMission = groupBy(await listsHolding(context, name), ({ missionId }) => missionId);
  const uses = [...byMission].map(([id, lists]) => ({
    id,
    name,
    requestIds: [...new Set(lists.flatMap(({ requestId }) => requestId ?? []))].sort(),
  }));
  return pageOf(uses, args, newestFirst);
}

async function askOf(context: Context, requestId: string, name: string): Promise<ParameterAsk[]> {
  const request = await requestById(context, requestId);
  for (const id of [request.acceptedRevisionId, request.latestRevisionId]) {
    const list = id && (await listTextByHash(context, (await revisionById(context, id)).listHash));
    const rate = list && (await rateAskedIn(list, name));
    if (rate) return [{ request, rate, accepted: id === request.acceptedRevisionId }];
  }
  return [];
}

export async function asksOf(context: Context, { requestIds, name }: ParameterUse): Promise<ParameterAsk[]> {
  return (await Promise.all(requestIds.map((id) => askOf(context, id, name)))).flat();
}

/** A customer is told only what the standing of their request says: the same name may be another's measurement. */
async function ownFlights(context: Context, requestId: string, name: string): Promise<ParameterFlight[]> {
  const request = await requestById(context, requestId);
  const flights = await flightsOf(context, request);
  if (flights.length === 0) return [];
  const carriages = await carriagesInStanding(await loadStanding(context, request), name);
  return carriages.map(({ mapId, ...carriage }) => ({
    ...carriage,
    flight: flights.find(({ map }) => map.id === mapId)!,
  }));
}

export async function flightsOfUse(
  context: Context,
  { id, name, requestIds }: ParameterUse,
): Promise<ParameterFlight[]> {
  if (denial(signedIn(context), 'map.read')) {
    const all = (await Promise.all(requestIds.map((each) => ownFlights(context, each, name)))).flat();
    return [...new Map(all.map((each) => [`${each.flight.map.id} ${each.name}`, each])).values()];
  }
  const found = (await mapsOf(context, id)).map(async (map) => {
    const version = await approvedVersionOf(context, map.id);
    const carriage = version && (await carriageIn(await loadContentText(context, version), name));
    return carriage ? [{ ...carriage, flight: { map, version } }] : [];
  });
  return (await Promise.all(found)).flat();
}
