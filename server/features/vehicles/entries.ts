// Every read of a catalogue goes through a view, which has no trace of what its customer may not see.
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import { lettersAndDigits } from '../../../shared/model/text.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { Prisma } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { notACursor } from '../../ground/graphql/page-slice.ts';
import { pageSize, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import { checkStorable, optionalText } from '../../ground/policy/text.ts';

/** A vehicle's catalogue as one customer sees it, or with no customer the whole of it. */
export interface CatalogueView {
  vehicleId: string;
  customerId: string | null;
}

export type EntriesText = JsonText<CatalogueEntry[]>;

const LONGEST_SEARCH = 300;

function within({ vehicleId, customerId }: CatalogueView): Prisma.Sql {
  const visible =
    customerId === null
      ? Prisma.empty
      : Prisma.sql`AND ("restrictedTo" = '{}' OR ${customerId} = ANY("restrictedTo"))`;
  return Prisma.sql`FROM "CatalogueEntry" WHERE "vehicleId" = ${vehicleId} ${visible}`;
}

async function readText<Value>(tx: Transaction, query: Prisma.Sql): Promise<JsonText<Value[]>> {
  const [row] = await tx.$queryRaw<{ json: string | null }[]>(query);
  return new JsonText(row!.json ?? '[]');
}

/** In order of name. Without `names`, all of them. */
export function readEntries(
  tx: Transaction,
  view: CatalogueView,
  names?: JsonText<string[]>,
): Promise<EntriesText> {
  const named = names
    ? Prisma.sql`AND "name" IN (SELECT json_array_elements_text(${names.text}::text::json))`
    : Prisma.empty;
  return readText(
    tx,
    Prisma.sql`SELECT json_agg("entry" ORDER BY "name" COLLATE "C")::text AS "json" ${within(view)} ${named}`,
  );
}

export function readNames(tx: Transaction, view: CatalogueView): Promise<JsonText<string[]>> {
  return readText(
    tx,
    Prisma.sql`SELECT json_agg("name" ORDER BY "name" COLLATE "C")::text AS "json" ${within(view)}`,
  );
}

/** Worked out from the view alone, since a count of changes would tell of those to restricted entries. */
export async function readStamp(tx: Transaction, view: CatalogueView): Promise<string> {
  const [row] = await tx.$queryRaw<{ stamp: string }[]>`
    SELECT md5(concat(count(*), ' ', sum(hashtext(
      CASE WHEN "restrictedTo" = '{}' THEN "entry"::text ELSE ("entry"::jsonb - 'restrictedTo')::text END
    )))) AS "stamp" ${within(view)}`;
  return row!.stamp;
}

export async function countEntries(
  tx: Transaction,
  view: CatalogueView,
  matching = Prisma.empty,
): Promise<number> {
  const [row] = await tx.$queryRaw<
    { count: number }[]
  >`SELECT count(*)::int AS "count" ${within(view)} ${matching}`;
  return row!.count;
}

type Place = [rank: number, folded: string, name: string];

function placeOfCursor(cursor: string): Place {
  const [, rank, folded, name] =
    /^(\d)\n(.*)\n(.*)$/s.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (name === undefined) throw notACursor();
  checkStorable([folded, name], ['after']);
  return [Number(rank), folded!, name];
}

/**
 * A name that is the text comes first, then those that start with it, hold it, or have each of its words in
 * their name, description or source. It reads every row of the vehicle, and so needs no extension for an index.
 */
export async function searchEntries(
  tx: Transaction,
  view: CatalogueView,
  search: string | null | undefined,
  args: PageArgs,
): Promise<Page<CatalogueEntry>> {
  const text = optionalText(search, 'search', LONGEST_SEARCH).normalize('NFKC').toLowerCase();
  const folded = lettersAndDigits(text);
  const patterns = text.split(/\s+/).map((word) => `%${word.replace(/[\\%_]/g, '\\$&')}%`);
  const matching = text
    ? Prisma.sql`AND (strpos("folded", ${folded}) > 0 OR "words" LIKE ALL(${patterns}::text[]))`
    : Prisma.empty;
  const rank = Prisma.sql`CASE strpos("folded", ${folded}) WHEN 1 THEN ("folded" <> ${folded})::int WHEN 0 THEN 3 ELSE 2 END`;
  const after = args.after == null ? undefined : placeOfCursor(args.after);
  const later = after
    ? Prisma.sql`AND (${rank}, "folded" COLLATE "C", "name" COLLATE "C") > (${after[0]}::int, ${after[1]}, ${after[2]})`
    : Prisma.empty;
  const size = pageSize(args);
  const rows = await tx.$queryRaw<{ rank: number; folded: string; entry: CatalogueEntry }[]>`
    SELECT ${rank} AS "rank", "folded", "entry" ${within(view)} ${matching} ${later}
    ORDER BY 1, "folded" COLLATE "C", "name" COLLATE "C" LIMIT ${size + 1}`;
  const last = rows.length > size ? rows[size - 1] : undefined;
  return {
    nodes: rows.slice(0, size).map(({ entry }) => entry),
    count: () => countEntries(tx, view, matching),
    nextCursor: last
      ? Buffer.from([last.rank, last.folded, last.entry.name].join('\n')).toString('base64url')
      : null,
  };
}
