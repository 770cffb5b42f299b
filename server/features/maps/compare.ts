import type { MapDiff } from '../../../shared/analysis/diff.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { customersByName } from '../customers/service.ts';
import { loadContentText } from './content.ts';
import { differenceOf } from './difference.ts';
import { findVersion } from './loaders.ts';

export interface Comparison extends Omit<MapDiff, 'frameChanges'> {
  frameChanges: { name: string; before: unknown; after: unknown }[];
  customers: Customer[];
}

export async function compareVersions(
  context: Context,
  beforeId: string,
  afterId: string,
): Promise<Comparison> {
  const [before, after] = await Promise.all(
    [beforeId, afterId].map(async (id) =>
      loadContentText(context, found(await findVersion(context, id), 'version')),
    ),
  );
  const { diff, customerIds } = await differenceOf(before!, after!);
  return {
    ...diff,
    frameChanges: diff.frameChanges.map(({ field, ...values }) => ({ name: field, ...values })),
    customers: await customersByName(context, customerIds),
  };
}
