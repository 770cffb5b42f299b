import type { DraftLine } from '../../../shared/merge/types.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader, listLoader, rowLoader } from '../../ground/context/loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { ParameterRequest, Prisma, RequestRevision } from '../../ground/database/generated/client.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { authorize, signedIn } from '../../ground/policy/permissions.ts';
import { requestsVisibleTo } from '../../ground/policy/visibility.ts';

/** Oldest first. The merge takes requests in this order, so it decides the order of the merged list. */
export const REQUEST_ORDER: Prisma.ParameterRequestOrderByWithRelationInput = { id: 'asc' };

export const requestById = rowLoader(({ database }, ids) =>
  database.parameterRequest.findMany({ where: { id: { in: ids } } }),
);

/** A mission's requests, as far as the actor may see them. */
export const requestsOf = listLoader<ParameterRequest>(
  ({ missionId }) => missionId,
  (context, ids) =>
    context.database.parameterRequest.findMany({
      where: { missionId: { in: ids }, ...requestsVisibleTo(signedIn(context)) },
      orderBy: REQUEST_ORDER,
    }),
);

export const revisionById = rowLoader(({ database }, ids) =>
  database.requestRevision.findMany({ where: { id: { in: ids } } }),
);

/** Newest first. */
export const revisionsOf = listLoader<RequestRevision>(
  ({ requestId }) => requestId,
  ({ database }, ids) =>
    database.requestRevision.findMany({ where: { requestId: { in: ids } }, orderBy: { number: 'desc' } }),
);

async function readWorkingCopies(tx: Transaction, ids: string[]): Promise<JsonText<DraftLine[]>[]> {
  const copies = await tx.$queryRaw<{ requestId: string; json: string }[]>`
    SELECT "requestId", "lines"::text AS "json" FROM "WorkingCopy" WHERE "requestId" = ANY(${ids})`;
  return ids.map((id) => new JsonText<DraftLine[]>(copies.find(({ requestId }) => requestId === id)!.json));
}

export const workingCopyOf = batchLoader(({ database }, ids) => readWorkingCopies(database, ids));

export async function readWorkingCopy(tx: Transaction, id: string): Promise<JsonText<DraftLine[]>> {
  return (await readWorkingCopies(tx, [id]))[0]!;
}

export function findRequest(context: Context, id: string): Promise<ParameterRequest | null> {
  const actor = authorize(context, 'request.read');
  return context.database.parameterRequest.findFirst({ where: { id, ...requestsVisibleTo(actor) } });
}
