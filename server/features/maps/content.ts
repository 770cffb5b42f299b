import { withoutMarks } from '../../../shared/formats/provenance/marks.ts';
import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import {
  insertLayout,
  layoutByHash,
  listByHash,
  readLayout,
  readList,
} from '../../ground/documents/documents.ts';
import { hashOf } from '../../ground/documents/hash.ts';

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

/** The part of a map file that is stored as a layout. Its marks come from the version's state. */
export function layoutOf({ parameters, ...layout }: DataCycleMap): DataCycleMap {
  return withoutMarks(layout);
}

export function contentHashOf(content: Pick<Content, 'layout' | 'parameters'>): string {
  return hashOf(mapFileOf(content));
}

export async function storeLayout(
  tx: Transaction,
  content: Pick<Content, 'layout' | 'parameters'>,
): Promise<string> {
  const contentHash = contentHashOf(content);
  await insertLayout(tx, contentHash, content.layout);
  return contentHash;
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
