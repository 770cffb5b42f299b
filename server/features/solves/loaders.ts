import type { Context } from '../../ground/context/context.ts';
import { listLoader } from '../../ground/context/loaders.ts';
import { rowLoader } from '../../ground/context/table-loaders.ts';
import type { SolveRun } from '../../ground/database/generated/client.ts';
import { authorize } from '../../ground/policy/permissions.ts';

export const runById = rowLoader('SolveRun');

/** Newest first. */
export const runHeadsOf = listLoader<Pick<SolveRun, 'id' | 'mapId'>>(
  ({ mapId }) => mapId,
  ({ database }, ids) =>
    database.solveRun.findMany({
      where: { mapId: { in: ids }, kind: 'SOLVE' },
      select: { id: true, mapId: true },
      orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    }),
);

export function findRun(context: Context, id: string): Promise<SolveRun | null> {
  authorize(context, 'map.read');
  return context.database.solveRun.findUnique({ where: { id } });
}
