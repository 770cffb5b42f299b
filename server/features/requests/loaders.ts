import type { DraftLine } from '../../../shared/merge/types.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader, listLoader } from '../../ground/context/loaders.ts';
import { childrenLoader, rowLoader } from '../../ground/context/table-loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { ParameterRequest, Prisma } from '../../ground/database/generated/client.ts';
import type { Reader } from '../../ground/database/reader.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { authorize, signedIn } from '../../ground/policy/permissions.ts';
import { requestsVisibleTo } from '../../ground/policy/visibility.ts';

/** Oldest first. The merge takes requests in this order, so it decides the order of the merged list. */
export const REQUEST_ORDER: Prisma.ParameterRequestOrderByWithRelationInput = { id: 'asc' };

export const requestById = rowLoader('ParameterRequest');

/** A mission's requests, as far as the actor may see them. */
export const requestsOf = listLoader<ParameterRequest>(
  ({ missionId }) => missionId,
  (context, ids) =>
    context.database.parameterRequest.findMany({
      where: { missionId: { in: ids }, ...requestsVisibleTo(signedIn(context)) },
      orderBy: REQUEST_ORDER,
    }),
);

export const revisionById = rowLoader('RequestRevision');

/** Newest first. */
export const revisionsOf = childrenLoader('RequestRevision', 'requestId', { number: 'desc' });

async function readWorkingCopies(reader: Reader, ids: string[]): Promise<JsonText<DraftLine[]>[]> {
  const copies = await reader.$queryRaw<{ requestId: string; json: string }[]>`
    SELECT "requestId", "lines"::text AS "json" FROM "WorkingCopy" WHERE "requestId" = ANY(${ids})`;
  return ids.map((id) => new JsonText<DraftLine[]>(copies.find(({ requestId }) => requestId === id)!.json));
}

export const workingCopyOf = batchLoader(({ reader }, ids) => readWorkingCopies(reader, ids));

export async function readWorkingCopy(tx: Transaction, id: string): Promise<JsonText<DraftLine[]>> {
  return (await readWorkingCopies(tx, [id]))[0]!;
}

export function findRequest(context: Context, id: string): Promise<ParameterRequest | null> {
  const actor = authorize(context, 'request.read');
  return context.database.parameterRequest.findFirst({ where: { id, ...requestsVisibleTo(actor) } });
}
