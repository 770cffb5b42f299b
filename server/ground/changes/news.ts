// News is an audit entry with a reader. It is derived as the entry is written, so an inbox reads only its own rows,
// and entries from before there was news never become any.
import type { Transaction } from '../database/client.ts';
import type { NewsKind } from '../database/generated/client.ts';
import { canCut, decidedLines } from './line-cuts.ts';
import { NEWS_RULES, requestsDecidedOn, type MissionEntry, type Piece } from './news-rules.ts';

/** The unread news of a version that each action makes untrue. */
const OVERTAKES: Record<string, NewsKind | undefined> = {
  'version.withdrawn': 'REVIEW_ASKED',
  'version.approved': 'REVIEW_ASKED',
  'version.rejected': 'REVIEW_ASKED',
  'version.superseded': 'VERSION_UNFIT',
  'version.fit-again': 'VERSION_UNFIT',
};

const REPLACES_A_CUT = ['merge.line-excluded', 'merge.rate-changed', 'merge.decision-undone'];

/** A line that is decided anew, or no longer, leaves the unread news of its earlier cut. */
async function retractCuts(tx: Transaction, entry: MissionEntry): Promise<void> {
  const { missionId, details } = entry;
  for (const requestId of requestsDecidedOn(entry)) {
    const names = decidedLines(details, requestId).map(({ name }) => name);
    await tx.$executeRaw`
      UPDATE "News" SET "names" = ARRAY(
        SELECT name FROM unnest("names") WITH ORDINALITY AS own(name, place)
        WHERE name NOT IN (SELECT unnest(${names}::text[])) ORDER BY place)
      WHERE "missionId" = ${missionId} AND "subjectId" = ${requestId} AND "readAt" IS NULL
        AND "kind" IN ('LINES_LEFT_OUT', 'LINES_SLOWED') AND "mapId" IS NOT DISTINCT FROM ${details.mapId ?? null}`;
  }
  await tx.news.deleteMany({
    where: { missionId, kind: { in: ['LINES_LEFT_OUT', 'LINES_SLOWED'] }, names: { isEmpty: true } },
  });
}

async function store(tx: Transaction, entry: MissionEntry, piece: Piece): Promise<void> {
  const { kind, to, subjectId, customerId, requestId, mapId, versionId, names = [] } = piece;
  // A solve's entry is in the name of the user who waits for it.
  const doer = kind === 'SOLVE_FINISHED' ? undefined : (entry.actorId ?? entry.details.causedById);
  const readers = await tx.user.findMany({
    where: { AND: [to], deactivatedAt: null, id: { not: doer } },
    select: { id: true },
  });
  if (readers.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "News" ("userId", "entryId", "kind", "subjectId", "missionId", "customerId", "requestId", "mapId",
      "versionId", "names", "thread")
    SELECT reader, ${entry.id}::int, ${kind}::"NewsKind", ${subjectId}, ${entry.missionId}, ${customerId ?? null},
      ${requestId ?? null}, ${mapId ?? null}, ${versionId ?? null}, ${names}::text[],
      coalesce((SELECT min("thread") FROM "News" WHERE "missionId" = ${entry.missionId} AND "subjectId" = ${subjectId}
        AND "userId" = reader AND "kind" = ${kind}::"NewsKind" AND "readAt" IS NULL
        AND "customerId" IS NOT DISTINCT FROM ${customerId ?? null}), ${entry.id}::int)
    FROM unnest(${readers.map(({ id }) => id)}::text[]) AS reader`;
}

/** Gives the entry to those for whom it is news, and takes back unread news that it makes untrue. */
export async function deriveNews(tx: Transaction, entry: MissionEntry): Promise<void> {
  const { action, missionId, subjectId } = entry;
  const kind = OVERTAKES[action];
  if (kind) await tx.news.deleteMany({ where: { missionId, subjectId, kind, readAt: null } });
  if (REPLACES_A_CUT.includes(action) && canCut(entry.details)) await retractCuts(tx, entry);
  for (const piece of (await NEWS_RULES[action]?.(tx, entry)) ?? []) await store(tx, entry, piece);
}
