// Lists and layouts are stored once under their hash, and never change.
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { batchLoader } from '../context/loaders.ts';
import type { Transaction } from '../database/client.ts';
import { type Hashed } from './hash.ts';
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

// These two always ask the database, so that an approval verifies what is really stored.
export async function readListText<Line extends Parameter = Parameter>(
  tx: Transaction,
  hash: string,
): Promise<JsonText<Line[]>> {
  return new JsonText((await lists(tx, [hash]))[0]!.json);
}

export async function readLayoutText(tx: Transaction, hash: string): Promise<JsonText<DataCycleMap>> {
  return new JsonText((await layouts(tx, [hash]))[0]!.json);
}

export async function storeList(
  tx: Transaction,
  { hash, text }: Hashed<Omit<Parameter, 'rate'>[]>,
): Promise<string> {
  if ((await tx.parameterList.count({ where: { hash } })) === 0) {
    await tx.$executeRaw`
      INSERT INTO "ParameterList" ("hash", "parameters") VALUES (${hash}, ${text.text}::text::json)
      ON CONFLICT DO NOTHING`;
  }
  return hash;
}

/** Its hash is that of the whole map file, with the parameters. */
export async function storeLayout(tx: Transaction, { hash, text }: Hashed<DataCycleMap>): Promise<string> {
  await tx.$executeRaw`
    INSERT INTO "MapLayout" ("contentHash", "map") VALUES (${hash}, ${text.text}::text::json)
    ON CONFLICT DO NOTHING`;
  return hash;
}
