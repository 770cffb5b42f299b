// Lists are JSON documents, too slow to search. The names in each are copied out when they are first wanted, so a
// write has nothing to keep up and an upgrade nothing to fill in. PostgreSQL does the work, off the main thread.
import type { Context } from '../../ground/context/context.ts';
import { Prisma } from '../../ground/database/generated/client.ts';
import { authorize, denial } from '../../ground/policy/permissions.ts';
import { requestsVisibleTo } from '../../ground/policy/visibility.ts';

/** Keeps each statement short on a site that has never been searched. */
const LISTS_AT_ONCE = 20;

/** A list that the caller may see: a request's, or else the input of an approved version. */
export interface Listed {
  missionId: string;
  listHash: string;
  requestId?: string;
}

/** Case, and the marks that part the words of a name, make no difference to a search. */
function folded(text: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`translate(lower(${text}), ' -.', '___')`;
}

async function copyOutNames({ database }: Context, hashes: string[]): Promise<void> {
  const missing = await database.$queryRaw<{ hash: string }[]>`
    SELECT "hash" FROM unnest(${hashes}::text[]) AS wanted("hash")
    WHERE NOT EXISTS (SELECT FROM "ListedNames" WHERE "listHash" = "hash") ORDER BY "hash"`;
  for (let from = 0; from < missing.length; from += LISTS_AT_ONCE) {
    await database.$executeRaw`
      INSERT INTO "ListedNames" ("listHash", "names", "folded")
      SELECT "hash", "names", ${folded(Prisma.sql`"names"`)}
      FROM "ParameterList", LATERAL (
        SELECT coalesce(string_agg("name", chr(10)), '') AS "names"
        FROM json_to_recordset("parameters") AS line("name" text)) listed
      WHERE "hash" = ANY(${missing.slice(from, from + LISTS_AT_ONCE).map(({ hash }) => hash)})
      ORDER BY "hash" ON CONFLICT DO NOTHING`;
  }
}

/** What is asked for now, accepted or not, and for staff what is approved: an import may carry what nobody asked for. */
async function visibleLists(context: Context): Promise<{ lists: Listed[]; hashes: string[] }> {
  const actor = authorize(context, 'request.read');
  const { database } = context;
  const live = { ...requestsVisibleTo(actor), state: { not: 'WITHDRAWN' as const } };
  const [revisions, versions] = await Promise.all([
    database.requestRevision.findMany({
      where: { OR: [{ acceptedOf: live }, { latestOf: live }] },
      select: { listHash: true, requestId: true, request: { select: { missionId: true } } },
    }),
    denial(actor, 'map.read')
      ? []
      : database.mapVersion.findMany({
          where: { state: 'APPROVED' },
          select: { inputHash: true, map: { select: { missionId: true } } },
        }),
  ]);
  const lists = [
    ...revisions.map(({ request, ...revision }) => ({ ...revision, ...request })),
    ...versions.map(({ inputHash, map }) => ({ listHash: inputHash, ...map })),
  ];
  const hashes = [...new Set(lists.map(({ listHash }) => listHash))];
  await copyOutNames(context, hashes);
  return { lists, hashes };
}

/** The name itself first, then those that begin with the text, then the rest. */
export async function namesContaining(context: Context, text: string, most: number): Promise<string[]> {
  const { hashes } = await visibleLists(context);
  const wanted = folded(Prisma.sql`${text}::text`);
  const rows = await context.database.$queryRaw<{ name: string }[]>`
    WITH found AS MATERIALIZED (
      SELECT DISTINCT "name" COLLATE "C", "plain" COLLATE "C" FROM (
        SELECT string_to_table("names", chr(10)) AS "name", string_to_table("folded", chr(10)) AS "plain"
        FROM "ListedNames" WHERE "listHash" = ANY(${hashes}) AND strpos("folded", ${wanted}) > 0) lines
      WHERE strpos("plain", ${wanted}) > 0)
    SELECT "name" FROM found
    ORDER BY "plain" <> ${wanted}, NOT starts_with("plain", ${wanted}), "plain", "name" LIMIT ${most}`;
  return rows.map(({ name }) => name);
}

/** The lists that hold just this name. */
export async function listsHolding(context: Context, name: string): Promise<Listed[]> {
  if (name === '' || name.includes('\n')) return [];
  const { lists, hashes } = await visibleLists(context);
  const rows = await context.database.$queryRaw<{ listHash: string }[]>`
    SELECT "listHash" FROM "ListedNames"
    WHERE "listHash" = ANY(${hashes}) AND strpos(chr(10) || "names" || chr(10), ${`\n${name}\n`}) > 0`;
  const holding = new Set(rows.map(({ listHash }) => listHash));
  return lists.filter(({ listHash }) => holding.has(listHash));
}
