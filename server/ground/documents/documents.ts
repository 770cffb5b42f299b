// Lists and layouts are stored once under their hash, and never change.
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { batchLoader, type Loader } from '../context/loaders.ts';
import type { Transaction } from '../database/client.ts';
import { hashOf } from './hash.ts';
import { JsonText } from './json-text.ts';
import { RecentValues } from './recent-values.ts';

type Documents = (tx: Transaction, hashes: string[]) => Promise<{ hash: string; json: string }[]>;

// As text, because Prisma walks every value of a JSON column, which takes longer than parsing it.
const lists: Documents = (tx, hashes) =>
  tx.$queryRaw`SELECT "hash", "parameters"::text AS "json" FROM "ParameterList" WHERE "hash" = ANY(${hashes})`;
const layouts: Documents = (tx, hashes) =>
  tx.$queryRaw`
    SELECT "contentHash" AS "hash", "map"::text AS "json" FROM "MapLayout" WHERE "contentHash" = ANY(${hashes})`;

const RECENT_CHARACTERS = 16_000_000;
/** Kept as text, which costs the garbage collector far less than a hundred thousand objects. */
const recentTexts = new RecentValues<string>(RECENT_CHARACTERS);

async function recall<Value>(
  documents: Documents,
  tx: Transaction,
  hashes: string[],
): Promise<JsonText<Value>[]> {
  const known = new Map(hashes.map((hash) => [hash, recentTexts.get(hash)]));
  const missing = hashes.filter((hash) => !known.get(hash));
  for (const { hash, json } of missing.length > 0 ? await documents(tx, missing) : []) {
    known.set(hash, recentTexts.add(hash, json, json.length));
  }
  return hashes.map((hash) => new JsonText(known.get(hash)!));
}

/** From memory where it can. */
export function recallLists(tx: Transaction, hashes: string[]): Promise<JsonText<Parameter[]>[]> {
  return recall(lists, tx, hashes);
}

export const listTextByHash = batchLoader(({ database }, hashes) => recallLists(database, hashes));
export const layoutTextByHash = batchLoader(({ database }, hashes) =>
  recall<DataCycleMap>(layouts, database, hashes),
);

/** Parses once in each operation. */
function parsed<Value>(texts: Loader<JsonText<Value>>): Loader<Value> {
  return batchLoader((context, hashes) =>
    Promise.all(hashes.map(async (hash) => (await texts(context, hash)).parse())),
  );
}

export const listByHash = parsed(listTextByHash);
export const layoutByHash = parsed(layoutTextByHash);

// These two always ask the database, so that an approval verifies what is really stored.

export async function readList(tx: Transaction, hash: string): Promise<Parameter[]> {
  return JSON.parse((await lists(tx, [hash]))[0]!.json) as Parameter[];
}

export async function readLayout(tx: Transaction, hash: string): Promise<DataCycleMap> {
  return JSON.parse((await layouts(tx, [hash]))[0]!.json) as DataCycleMap;
}

// Both are sent as text, because Prisma would walk every value of a JSON column.

export async function storeList(tx: Transaction, parameters: Parameter[]): Promise<string> {
  const hash = hashOf(parameters);
  if ((await tx.parameterList.count({ where: { hash } })) === 0) {
    await tx.$executeRaw`
      INSERT INTO "ParameterList" ("hash", "parameters") VALUES (${hash}, ${JSON.stringify(parameters)}::text::json)
      ON CONFLICT DO NOTHING`;
  }
  return hash;
}

export async function insertLayout(
  tx: Transaction,
  contentHash: string,
  layout: DataCycleMap,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "MapLayout" ("contentHash", "map") VALUES (${contentHash}, ${JSON.stringify(layout)}::text::json)
    ON CONFLICT DO NOTHING`;
}
