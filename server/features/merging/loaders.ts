import { isMainThread } from 'node:worker_threads';
import { mergeRequests, type Merge } from '../../../shared/merge/merge.ts';
import type { Ruling } from '../../../shared/merge/rulings.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Map as MapRow, MergeDecision, Mission } from '../../ground/database/generated/client.ts';
import type { Reader } from '../../ground/database/reader.ts';
import { recallLists } from '../../ground/documents/documents.ts';
import { hashOf } from '../../ground/documents/hash.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { RecentValues } from '../../ground/documents/recent-values.ts';

export type StoredDecision = Omit<MergeDecision, 'ruling'> & { ruling: Ruling };

interface AcceptedRevision {
  requestId: string;
  missionId: string;
  customerId: string;
  revisionId: string;
  revision: number;
  listHash: string;
  /** Its mission's. */
  catalogueHash: string | null;
  /** The maps that name the request. */
  mapIds: string[];
}

/** All that a mission's merges are a function of. */
export interface MergeInput {
  requests: (AcceptedRevision & { list: JsonText<Parameter[]> })[];
  /** Oldest first. */
  decisions: StoredDecision[];
  /** The vehicle's entries for the accepted names, as of the last refresh. */
  catalogue?: JsonText<CatalogueEntry[]>;
}

/** The requests of one map, or without a map all of a mission's. */
export interface MergeScope {
  mission: Mission;
  map?: MapRow;
}

/** Oldest request first, as `REQUEST_ORDER` has it. One statement where Prisma would send three. */
function readAccepted(reader: Reader, missionIds: string[]): Promise<AcceptedRevision[]> {
  return reader.$queryRaw`
    SELECT r."id" AS "requestId", r."missionId", r."customerId",
      v."id" AS "revisionId", v."number" AS "revision", v."listHash", s."catalogueHash",
      ARRAY(SELECT "mapId" FROM "MapRequest" WHERE "requestId" = r."id") AS "mapIds"
    FROM "ParameterRequest" r JOIN "RequestRevision" v ON v."id" = r."acceptedRevisionId"
      JOIN "Mission" s ON s."id" = r."missionId"
    WHERE r."missionId" = ANY(${missionIds})
    ORDER BY r."id"`;
}

function readDecisions(reader: Reader, missionIds: string[]): Promise<StoredDecision[]> {
  return reader.$queryRaw`
    SELECT "id", "missionId", "ruling", "mapId", "authorId", "createdAt" FROM "MergeDecision"
    WHERE "missionId" = ANY(${missionIds}) ORDER BY "createdAt", "id"`;
}

async function readMergeInputs(reader: Reader, missionIds: string[]): Promise<MergeInput[]> {
  const [revisions, decisions] = await Promise.all([
    readAccepted(reader, missionIds),
    readDecisions(reader, missionIds),
  ]);
  const hashes = [
    ...revisions.map(({ listHash }) => listHash),
    ...revisions.flatMap(({ catalogueHash }) => catalogueHash ?? []),
  ];
  const lists = await recallLists(reader, hashes);
  const catalogueOf = (id: string): MergeInput['catalogue'] =>
    lists[hashes.indexOf(revisions.find(({ missionId }) => missionId === id)?.catalogueHash ?? '')];
  const accepted = revisions.map((revision, index) => ({ ...revision, list: lists[index]! }));
  return missionIds.map((id) => ({
    requests: accepted.filter(({ missionId }) => missionId === id),
    decisions: decisions.filter(({ missionId }) => missionId === id),
    catalogue: catalogueOf(id),
  }));
}

export async function readMergeInput(tx: Transaction, missionId: string): Promise<MergeInput> {
  return (await readMergeInputs(tx, [missionId]))[0]!;
}

export const mergeInputOf = batchLoader(({ reader }, ids) => readMergeInputs(reader, ids));

/** A job's thread keeps the longest list. The main thread's merges are quick, and many would slow its garbage collector. */
const RECENT_MERGE_LINES = isMainThread ? 5000 : 60_000;
const recentMerges = new RecentValues<Merge>(RECENT_MERGE_LINES);

type MapScope = Pick<MapRow, 'id' | 'carriesAll' | 'carriesSafety'>;

/** If not, the map's merge is the mission's. */
export function hasOwnMerge({ decisions }: MergeInput, map: MapScope): boolean {
  return !map.carriesAll || decisions.some(({ mapId }) => mapId === map.id);
}

function requestsOn(
  requests: MergeInput['requests'],
  map: MapScope | undefined,
): (MergeInput['requests'][number] & { safetyOnly?: boolean })[] {
  if (!map || map.carriesAll) return requests;
  const named = requests.filter(({ mapIds }) => mapIds.includes(map.id));
  // A map with no request of its own is no flight.
  if (!map.carriesSafety || named.length === 0) return named;
  return requests.map((request) => ({ ...request, safetyOnly: !named.includes(request) }));
}

/**
 * Revisions, decisions and stored entries never change, so their ids name a merge. It is shared, and must not be altered.
 * It parses the lists, so call it in a job.
 */
export function mergeFor(input: MergeInput, map?: MapScope): Merge {
  const carried = requestsOn(input.requests, map);
  const decisions = input.decisions.filter(({ mapId }) => !mapId || mapId === map?.id);
  const key = hashOf([
    carried.map(({ revisionId, safetyOnly }) => (safetyOnly ? [revisionId] : revisionId)),
    decisions.map(({ id }) => id),
    carried[0]?.catalogueHash,
  ]);
  const recent = recentMerges.get(key);
  if (recent) return recent;
  const accepted = carried.map((request) => ({ ...request, lines: request.list.parse() }));
  const merge = mergeRequests(accepted, decisions, input.catalogue?.parse());
  return recentMerges.add(key, merge, merge.lines.length + 1);
}
