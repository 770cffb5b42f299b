import { Prisma, type NewsKind } from '../../ground/database/generated/client.ts';
import type { Reader } from '../../ground/database/reader.ts';
import { isStaff, type Actor } from '../../ground/policy/actor.ts';
import { missionsInviting } from '../../ground/policy/visibility.ts';

/** One item of the inbox: the news of one kind and subject, with the latest entry among it. */
export interface NewsItem {
  thread: number;
  subjectId: string;
  kind: NewsKind;
  /** Of entries, or of lines for a cut. */
  count: number;
  read: boolean;
  missionId: string;
  customerId: string | null;
  requestId: string | null;
  mapId: string | null;
  versionId: string | null;
  requestTitle: string | null;
  mapName: string | null;
  versionNumber: number | null;
  /** The first few lines that were cut. */
  names: string[] | null;
  entryId: number;
  at: string;
  actorName: string;
  /** Only for news that no customer may read. */
  summary: string | null;
  /** The start of the comment, the note or the reason. */
  said: string | null;
  parameter: string | null;
  commentId: string | null;
  revision: number | null;
}

export type ItemKey = Pick<NewsItem, 'thread' | 'subjectId'>;

export interface ItemQuery {
  read?: boolean;
  /** Only the news of this request, map or version. */
  about?: string | null;
  threads?: number[];
  after?: ItemKey;
  most: number;
}

const NAMES_SHOWN = 5;

/** Who may read a piece is asked when it is read, since roles and invitations change. The piece is `n`. */
export function newsVisibleTo(actor: Actor): Prisma.Sql {
  const own = Prisma.sql`n."userId" = ${actor.id}
    AND n."missionId" NOT IN (SELECT "id" FROM "Mission" WHERE "state" = 'ARCHIVED')`;
  if (isStaff(actor)) return own;
  return Prisma.sql`${own} AND n."customerId" = ${actor.customerId}
    AND n."missionId" IN (${missionsInviting(actor)})`;
}

/** Newest first. An item keeps its place as it grows, so paging neither skips nor repeats one. */
export async function readItems(
  reader: Reader,
  actor: Actor,
  { read = false, about, threads, after, most }: ItemQuery,
): Promise<{ total: number; items: NewsItem[] }> {
  const chosen = Prisma.sql`${newsVisibleTo(actor)} AND n."readAt" IS ${Prisma.raw(read ? 'NOT NULL' : 'NULL')}
    ${about == null ? Prisma.empty : Prisma.sql`AND ${about} IN (n."subjectId", n."requestId")`}
    ${threads ? Prisma.sql`AND n."thread" = ANY(${threads}::int[])` : Prisma.empty}`;
  const rest = after
    ? Prisma.sql`WHERE (-"thread", "subjectId" COLLATE "C") > (${-after.thread}::int, ${after.subjectId})`
    : Prisma.empty;
  const [page] = await reader.$queryRaw<{ total: number; items: NewsItem[] }[]>`
    WITH items AS (
      SELECT n."thread", n."subjectId", array_agg(n."id") AS "ids", max(n."id") AS "lastId"
      FROM "News" n WHERE ${chosen} GROUP BY 1, 2)
    SELECT (SELECT count(*)::int FROM items) AS "total", (
      SELECT coalesce(json_agg(item ORDER BY "thread" DESC, "subjectId" COLLATE "C"), '[]') FROM (
        SELECT n."thread", n."subjectId", n."kind", n."readAt" IS NOT NULL AS "read", n."missionId", n."customerId",
          n."requestId", n."mapId", n."versionId", n."entryId", e."at", e."actorName",
          CASE WHEN n."names" = '{}' THEN cardinality(page."ids") ELSE (
            SELECT count(DISTINCT name) FROM "News", unnest("names") AS name WHERE "id" = ANY(page."ids")) END AS "count",
          CASE WHEN n."names" <> '{}' THEN ARRAY(
            SELECT name FROM "News", unnest("names") WITH ORDINALITY AS own(name, place) WHERE "id" = ANY(page."ids")
            ORDER BY "id" DESC, place LIMIT ${NAMES_SHOWN}::int) END AS "names",
          (SELECT "title" FROM "ParameterRequest" WHERE "id" = n."requestId") AS "requestTitle",
          (SELECT "name" FROM "Map" WHERE "id" = n."mapId") AS "mapName",
          (SELECT "number" FROM "MapVersion" WHERE "id" = n."versionId") AS "versionNumber",
          CASE WHEN n."customerId" IS NULL THEN e."summary" END AS "summary",
          CASE WHEN n."customerId" IS NULL OR n."versionId" IS NULL THEN
            left(coalesce(e."details"->>'body', e."details"->>'note', e."details"->>'reason'), 400) END AS "said",
          e."details"->'parameter' AS "parameter", e."details"->'commentId' AS "commentId",
          e."details"->'revision' AS "revision"
        FROM (SELECT * FROM items ${rest} ORDER BY "thread" DESC, "subjectId" COLLATE "C" LIMIT ${most}::int) page
        JOIN "News" n ON n."id" = page."lastId" JOIN "AuditEntry" e ON e."id" = n."entryId") item) AS "items"`;
  return page!;
}
