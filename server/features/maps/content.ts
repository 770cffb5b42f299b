import { withoutMarks } from '../../../shared/formats/provenance/marks.ts';
import { withoutAsks } from '../../../shared/merge/demand.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import {
  layoutTextByHash,
  listTextByHash,
  readLayoutText,
  readListText,
} from '../../ground/documents/documents.ts';
import { hashOf } from '../../ground/documents/hash.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';

/** All that a version freezes. */
export interface Content {
  /** The map file without its `parameters`. */
  layout: DataCycleMap;
  parameters: MergedParameter[];
  options: SolveOptions;
}

/** Content as it is stored, and as a job takes it. */
export interface ContentText {
  layout: JsonText<DataCycleMap>;
  parameters: JsonText<MergedParameter[]>;
  options: SolveOptions;
}

/** For a job. */
export function parseContent({ layout, parameters, options }: ContentText): Content {
  return { layout: layout.parse(), parameters: parameters.parse(), options };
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

export function optionsOf({ options }: { options: unknown }): SolveOptions {
  return options as SolveOptions;
}

export async function readContentText(tx: Transaction, version: MapVersion): Promise<ContentText> {
  const layout = await readLayoutText(tx, version.contentHash);
  return { layout, parameters: await readListText(tx, version.inputHash), options: optionsOf(version) };
}

/** As `readContentText`, but batched and from memory where it can, for use outside a transaction. */
export async function loadContentText(context: Context, version: MapVersion): Promise<ContentText> {
  const [layout, parameters] = await Promise.all([
    layoutTextByHash(context, version.contentHash),
    listTextByHash(context, version.inputHash),
  ]);
  return { layout, parameters: parameters as ContentText['parameters'], options: optionsOf(version) };
}
