import type { AcceptedRequest } from '../../shared/merge/lines.ts';
import { mergeRequests, type Merge } from '../../shared/merge/merge.ts';
import type { Ruling } from '../../shared/merge/rulings.ts';
import type { Transaction } from '../database/client.ts';
import type { Map as MapRow, MergeDecision, Mission } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { batchLoader } from '../graphql/loaders.ts';
import { recallLists } from '../maps/content.ts';
import { hashOf } from '../maps/hash.ts';
import { RecentValues } from '../maps/recent-values.ts';
import { REQUEST_ORDER } from '../requests/loaders.ts';

export type StoredDecision = Omit<MergeDecision, 'ruling'> & { ruling: Ruling };

/** All that a mission's merges are a function of. */
export interface MergeInput {
  requests: (AcceptedRequest & { revisionId: string; revision: number; mapIds: string[] })[];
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
  const lists = await recallLists(
    tx,
    requests.map(({ acceptedRevision }) => acceptedRevision!.listHash),
  );
  const accepted = requests.map(({ id, missionId, customerId, acceptedRevision, maps }, index) => ({
    requestId: id,
    missionId,
    customerId,
    lines: lists[index]!,
    revisionId: acceptedRevision!.id,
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

const RECENT_MERGE_LINES = 60_000;
const recentMerges = new RecentValues<Merge>(RECENT_MERGE_LINES);

/** Revisions and decisions never change, so their ids name a merge. It is shared, and must not be altered. */
export function mergeFor({ requests, decisions }: MergeInput, map?: MapRow): Merge {
  const carried =
    map && !map.carriesAll ? requests.filter(({ mapIds }) => mapIds.includes(map.id)) : requests;
  const key = hashOf([carried.map(({ revisionId }) => revisionId), decisions.map(({ id }) => id)]);
  const recent = recentMerges.get(key);
  if (recent) return recent;
  const merge = mergeRequests(carried, decisions);
  return recentMerges.add(key, merge, merge.lines.length + 1);
}

export async function readMerge(tx: Transaction, map: MapRow): Promise<Merge> {
  return mergeFor(await readMergeInput(tx, map.missionId), map);
}

export async function mergeOf(context: Context, { mission, map }: MergeScope): Promise<Merge> {
  return mergeFor(await mergeInputOf(context, mission.id), map);
}
