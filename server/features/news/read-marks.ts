import { announceToUser } from '../../ground/changes/announce.ts';
import type { Context } from '../../ground/context/context.ts';
import { Prisma } from '../../ground/database/generated/client.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { newsVisibleTo, type NewsItem } from './items.ts';

/** `markRead` spells it the same way in SQL. */
export function idOf({ kind, subjectId, thread, read }: NewsItem): string {
  return `${kind}:${subjectId}:${thread}${read ? ':read' : ''}`;
}

/** Gives how many items it marked, wholly or in part. An id that is no unread news of the caller's marks nothing. */
export function markRead(context: Context, ids?: string[] | null, until?: Date | null): Promise<number> {
  const actor = authorize(context, 'news.manage');
  const seconds = until && until.getTime() / 1000;
  return context.database.$transaction(async (tx) => {
    const [marked] = await tx.$queryRaw<{ count: number }[]>`
      WITH marked AS (
        UPDATE "News" n SET "readAt" = now() FROM "AuditEntry" e
        WHERE e."id" = n."entryId" AND n."readAt" IS NULL AND ${newsVisibleTo(actor)}
          ${ids ? Prisma.sql`AND concat_ws(':', n."kind", n."subjectId", n."thread") = ANY(${ids}::text[])` : Prisma.empty}
          ${seconds == null ? Prisma.empty : Prisma.sql`AND extract(epoch FROM e."at") <= ${String(seconds)}::numeric`}
        RETURNING n."thread", n."subjectId")
      SELECT count(DISTINCT marked)::int AS "count" FROM marked`;
    if (marked!.count > 0) await announceToUser(tx, actor.id);
    return marked!.count;
  });
}
