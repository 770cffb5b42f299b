import type { Context } from '../../ground/context/context.ts';
import type { AuditEntry, Prisma } from '../../ground/database/generated/client.ts';
import { containing } from '../../ground/database/search.ts';
import { notACursor } from '../../ground/graphql/page-slice.ts';
import { keysetPage, pageSize, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { checkStorable } from '../../ground/policy/text.ts';
import { auditVisibleTo } from '../../ground/policy/visibility.ts';

export interface AuditFilter {
  missionId?: string | null;
  actorId?: string | null;
  subjectId?: string | null;
  /** A whole action, or its start: "version" finds every version's. */
  action?: string | null;
  search?: string | null;
  from?: Date | null;
  to?: Date | null;
}

const LAST_TIME = Date.UTC(9999, 11, 31);

/** PostgreSQL has no year 0, and no entry lies outside these bounds. */
function storableTime(time: Date | null | undefined): Date | undefined {
  return time ? new Date(Math.min(Math.max(time.getTime(), 0), LAST_TIME)) : undefined;
}

function matching(context: Context, filter: AuditFilter): Prisma.AuditEntryWhereInput[] {
  const actor = authorize(context, 'audit.read');
  checkStorable(filter, ['filter']);
  const { missionId, actorId, subjectId, action, search, from, to } = filter;
  return [
    auditVisibleTo(actor),
    {
      missionId: missionId ?? undefined,
      actorId: actorId ?? undefined,
      subjectId: subjectId ?? undefined,
      action: action ? { startsWith: action } : undefined,
      at: { gte: storableTime(from), lt: storableTime(to) },
    },
    search ? { OR: [{ summary: containing(search) }, { actorName: containing(search) }] } : {},
  ];
}

/** Newest first. */
export async function auditPage(
  context: Context,
  filter: AuditFilter,
  args: PageArgs,
): Promise<Page<AuditEntry>> {
  const conditions = matching(context, filter);
  if (args.after != null && !/^\d{1,9}$/.test(args.after)) {
    throw notACursor();
  }
  const { auditEntry } = context.database;
  const rows = await auditEntry.findMany({
    where: { AND: conditions, id: { lt: args.after == null ? undefined : Number(args.after) } },
    orderBy: { id: 'desc' },
    take: pageSize(args) + 1,
  });
  return keysetPage(rows, args, () => auditEntry.count({ where: { AND: conditions } }));
}

/** Every matching entry, newest first, a page in memory at a time. */
export async function* auditEntries(context: Context, filter: AuditFilter): AsyncGenerator<AuditEntry> {
  let after: string | null = null;
  do {
    const page: Page<AuditEntry> = await auditPage(context, filter, { first: 500, after });
    yield* page.nodes;
    after = page.nextCursor;
  } while (after !== null);
}
