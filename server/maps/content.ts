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

export async function readLists(tx: Transaction, hashes: string[]): Promise<Parameter[][]> {
  const rows = await tx.parameterList.findMany({ where: { hash: { in: hashes } } });
  const lists = new Map(rows.map(({ hash, parameters }) => [hash, parameters as unknown as Parameter[]]));
  return hashes.map((hash) => lists.get(hash)!);
}

export async function readList(tx: Transaction, hash: string): Promise<Parameter[]> {
  return (await readLists(tx, [hash]))[0]!;
}

export async function readLayouts(tx: Transaction, hashes: string[]): Promise<DataCycleMap[]> {
  const rows = await tx.mapLayout.findMany({ where: { contentHash: { in: hashes } } });
  const layouts = new Map(rows.map(({ contentHash, map }) => [contentHash, map as unknown as DataCycleMap]));
  return hashes.map((hash) => layouts.get(hash)!);
}

export const listByHash = batchLoader(({ database }, hashes) => readLists(database, hashes));
export const layoutByHash = batchLoader(({ database }, hashes) => readLayouts(database, hashes));

export function optionsOf({ options }: { options: unknown }): SolveOptions {
  return options as SolveOptions;
}

export async function readContent(tx: Transaction, version: MapVersion): Promise<Content> {
  const [layout] = await readLayouts(tx, [version.contentHash]);
  const parameters = (await readList(tx, version.inputHash)) as MergedParameter[];
  return { layout: layout!, parameters, options: optionsOf(version) };
}

/** As `readContent`, but batched, for use outside a transaction. */
export async function loadContent(context: Context, version: MapVersion): Promise<Content> {
  const [layout, parameters] = await Promise.all([
    layoutByHash(context, version.contentHash),
    listByHash(context, version.inputHash),
  ]);
  return { layout, parameters: parameters as MergedParameter[], options: optionsOf(version) };
}
