import { diffMaps, type MapDiff } from '../../../shared/analysis/diff.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import { found } from '../../ground/policy/access-error.ts';
import { byName, customerById } from '../customers/service.ts';
import { loadContent } from './content.ts';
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
      loadContent(context, found(await findVersion(context, id), 'version')),
    ),
  );
  const diff = diffMaps(before!.layout, after!.layout);
  const changed = [...diff.rateChanged, ...diff.resized].map(({ name }) => name);
  const touched = new Set([diff.added, diff.removed, diff.moved, changed].flat());
  // A new frame means a new set-up at the ground station for everyone, moved or not.
  const asks = [...before!.parameters, ...after!.parameters]
    .filter(({ name }) => diff.frameChanges.length > 0 || touched.has(name))
    .flatMap(({ askedBy }) => askedBy);
  const customerIds = [...new Set(asks.map(({ customerId }) => customerId))];
  return {
    ...diff,
    frameChanges: diff.frameChanges.map(({ field, ...values }) => ({ name: field, ...values })),
    customers: (await Promise.all(customerIds.map((id) => customerById(context, id)))).sort(byName),
  };
}
