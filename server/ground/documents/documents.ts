// Lists and layouts are stored once under their hash, and never change.
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { batchLoader } from '../context/loaders.ts';
import type { Transaction } from '../database/client.ts';
import type { Reader } from '../database/reader.ts';
import { JsonText } from './json-text.ts';
import { lengthOf } from './pieces.ts';
import { RecentValues } from './recent-values.ts';

type Documents = (reader: Reader, hashes: string[]) => Promise<{ hash: string; json: string }[]>;

// As text, which the main thread passes on unparsed.
const lists: Documents = (reader, hashes) =>
  reader.$queryRaw`SELECT "hash", "parameters"::text AS "json" FROM "ParameterList" WHERE "hash" = ANY(${hashes})`;
const layouts: Documents = (reader, hashes) =>
  reader.$queryRaw`
    SELECT "contentHash" AS "hash", "map"::text AS "json" FROM "MapLayout" WHERE "contentHash" = ANY(${hashes})`;

// Kept as text, which costs the garbage collector far less than a hundred thousand objects.
const recentTexts = new RecentValues<JsonText<unknown>>(16_000_000);
/** Room for the documents of one of the longest lists. Reading one holds up other users, so it is kept at once. */
const recentLongTexts = new RecentValues<JsonText<unknown>>(32_000_000, { keepsAtOnce: true });

export function keepInMemory<Value>(hash: string, text: JsonText<Value>): JsonText<Value> {
  (text.isLong ? recentLongTexts : recentTexts).add(hash, text, lengthOf(text.pieces));
  return text;
}

async function recall<Value>(
  documents: Documents,
  reader: Reader,
  hashes: string[],
): Promise<JsonText<Value>[]> {
  const known = new Map(hashes.map((hash) => [hash, recentTexts.get(hash) ?? recentLongTexts.get(hash)]));
  const missing = hashes.filter((hash) => !known.get(hash));
  for (const { hash, json } of missing.length > 0 ? await documents(reader, missing) : [])
    known.set(hash, keepInMemory(hash, new JsonText(json)));
  return hashes.map((hash) => known.get(hash) as JsonText<Value>);
}

/** From memory where it can. */
export function recallLists(reader: Reader, hashes: string[]): Promise<JsonText<Parameter[]>[]> {
  return recall(lists, reader, hashes);
}

export const listTextByHash = batchLoader(({ reader }, hashes) => recallLists(reader, hashes));
export const layoutTextByHash = batchLoader(({ reader }, hashes) =>
  recall<DataCycleMap>(layouts, reader, hashes),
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
