import type { AcceptedRequest } from '../../shared/merge/lines.ts';
import { mergeRequests, type Merge } from '../../shared/merge/merge.ts';
import type { Ruling } from '../../shared/merge/rulings.ts';
import type { Transaction } from '../database/client.ts';
import type { Map as MapRow, MergeDecision, Mission } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { batchLoader } from '../graphql/loaders.ts';
import { readLists } from '../maps/content.ts';
import { REQUEST_ORDER } from '../requests/loaders.ts';

export type StoredDecision = Omit<MergeDecision, 'ruling'> & { ruling: Ruling };

/** All that a mission's merges are a function of. */
export interface MergeInput {
  requests: (AcceptedRequest & { revision: number; mapIds: string[] })[];
  /** Oldest first. */
  decisions: StoredDecision[];
}

/** The requests of one map, or without a map all of a mission's. */
export interface MergeScope {
  mission: Mission;
  map?: MapRow;
}

async function readMergeInputs(tx: Transaction, missionIds: string[]): Promise<MergeInput[]> {
  const where = { missionId: { in: missionIds } };
  const requests = await tx.parameterRequest.findMany({
    where: { ...where, acceptedRevisionId: { not: null } },
    include: { acceptedRevision: true, maps: true },
    orderBy: REQUEST_ORDER,
  });
  const lists = await readLists(
    tx,
    requests.map(({ acceptedRevision }) => acceptedRevision!.listHash),
  );
  const accepted = requests.map(({ id, missionId, customerId, acceptedRevision, maps }, index) => ({
    requestId: id,
    missionId,
    customerId,
    lines: lists[index]!,
    revision: acceptedRevision!.number,
    mapIds: maps.map(({ mapId }) => mapId),
  }));
  const decisions = await tx.mergeDecision.findMany({
    where,
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  });
  return missionIds.map((id) => ({
    requests: accepted.filter(({ missionId }) => missionId === id),
    decisions: decisions.filter(({ missionId }) => missionId === id) as unknown as StoredDecision[],
  }));
}

export async function readMergeInput(tx: Transaction, missionId: string): Promise<MergeInput> {
  return (await readMergeInputs(tx, [missionId]))[0]!;
}

export const mergeInputOf = batchLoader(({ database }, ids) => readMergeInputs(database, ids));

const wholeMerges = new WeakMap<MergeInput, Merge>();

/** Most maps carry everything, so that merge is made once for each input. */
export function mergeFor(input: MergeInput, map?: MapRow): Merge {
  const { requests, decisions } = input;
  if (map && !map.carriesAll)
    return mergeRequests(
      requests.filter(({ mapIds }) => mapIds.includes(map.id)),
      decisions,
    );
  if (!wholeMerges.has(input)) wholeMerges.set(input, mergeRequests(requests, decisions));
  return wholeMerges.get(input)!;
}

export async function readMerge(tx: Transaction, map: MapRow): Promise<Merge> {
  return mergeFor(await readMergeInput(tx, map.missionId), map);
}

export async function mergeOf(context: Context, { mission, map }: MergeScope): Promise<Merge> {
  return mergeFor(await mergeInputOf(context, mission.id), map);
}
