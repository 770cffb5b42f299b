import { withoutAsks } from '../../shared/merge/demand.ts';
import type { MergedParameter } from '../../shared/merge/types.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import type { Transaction } from '../database/client.ts';
import type { MapVersion } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { batchLoader } from '../graphql/loaders.ts';
import { asJson, hashOf } from './hash.ts';
import { RecentValues } from './recent-values.ts';

/** All that a version freezes. */
export interface Content {
  /** The map file without its `parameters`. */
  layout: DataCycleMap;
  parameters: MergedParameter[];
  options: SolveOptions;
}

export function mapFileOf({ layout, parameters }: Pick<Content, 'layout' | 'parameters'>): DataCycleMap {
  return { ...layout, parameters: withoutAsks(parameters) };
}

/** The part of a map file that is stored as a layout. Whether it is a draft is the version's state. */
export function layoutOf({ parameters, draft, ...layout }: DataCycleMap): DataCycleMap {
  return layout;
}

export function contentHashOf(content: Pick<Content, 'layout' | 'parameters'>): string {
  return hashOf(mapFileOf(content));
}

export async function storeList(tx: Transaction, parameters: Parameter[]): Promise<string> {
  const hash = hashOf(parameters);
  if ((await tx.parameterList.count({ where: { hash } })) === 0) {
    await tx.parameterList.createMany({
      data: { hash, parameters: asJson(parameters) },
      skipDuplicates: true,
    });
  }
  return hash;
}

export async function storeLayout(
  tx: Transaction,
  content: Pick<Content, 'layout' | 'parameters'>,
): Promise<string> {
  const contentHash = contentHashOf(content);
  await tx.mapLayout.createMany({ data: { contentHash, map: asJson(content.layout) }, skipDuplicates: true });
  return contentHash;
}

type Documents = (tx: Transaction, hashes: string[]) => Promise<{ hash: string; json: string }[]>;

// As text, because Prisma walks every value of a JSON column, which takes longer than parsing it.
const lists: Documents = (tx, hashes) =>
  tx.$queryRaw`SELECT "hash", "parameters"::text AS "json" FROM "ParameterList" WHERE "hash" = ANY(${hashes})`;
const layouts: Documents = (tx, hashes) =>
  tx.$queryRaw`
    SELECT "contentHash" AS "hash", "map"::text AS "json" FROM "MapLayout" WHERE "contentHash" = ANY(${hashes})`;

const RECENT_JSON_CHARACTERS = 12_000_000;
const recentDocuments = new RecentValues<unknown>(RECENT_JSON_CHARACTERS);

async function recall<Value>(documents: Documents, tx: Transaction, hashes: string[]): Promise<Value[]> {
  const known = new Map(hashes.map((hash) => [hash, recentDocuments.get(hash)]));
  const missing = hashes.filter((hash) => !known.get(hash));
  for (const { hash, json } of missing.length > 0 ? await documents(tx, missing) : []) {
    known.set(hash, recentDocuments.add(hash, JSON.parse(json), json.length));
  }
  return hashes.map((hash) => known.get(hash) as Value);
}

/** From memory where it can. The lists are shared, and must not be altered. */
export function recallLists(tx: Transaction, hashes: string[]): Promise<Parameter[][]> {
  return recall(lists, tx, hashes);
}

export const listByHash = batchLoader(({ database }, hashes) => recallLists(database, hashes));
export const layoutByHash = batchLoader(({ database }, hashes) =>
  recall<DataCycleMap>(layouts, database, hashes),
);

// These two always ask the database, so that an approval verifies what is really stored.

export async function readList(tx: Transaction, hash: string): Promise<Parameter[]> {
  return JSON.parse((await lists(tx, [hash]))[0]!.json) as Parameter[];
}

export async function readLayout(tx: Transaction, hash: string): Promise<DataCycleMap> {
  return JSON.parse((await layouts(tx, [hash]))[0]!.json) as DataCycleMap;
}

export function optionsOf({ options }: { options: unknown }): SolveOptions {
  return options as SolveOptions;
}

export async function readContent(tx: Transaction, version: MapVersion): Promise<Content> {
  const layout = await readLayout(tx, version.contentHash);
  const parameters = (await readList(tx, version.inputHash)) as MergedParameter[];
  return { layout, parameters, options: optionsOf(version) };
}

/** As `readContent`, but batched, for use outside a transaction. */
export async function loadContent(context: Context, version: MapVersion): Promise<Content> {
  const [layout, parameters] = await Promise.all([
    layoutByHash(context, version.contentHash),
    listByHash(context, version.inputHash),
  ]);
  return { layout, parameters: parameters as MergedParameter[], options: optionsOf(version) };
}
