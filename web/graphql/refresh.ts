import type { ApolloClient } from '@apollo/client';
import { signInExpired } from './connection.ts';

/** Spread into the options of a query whose answer never changes, such as a version's content. */
export const IMMUTABLE = {
  fetchPolicy: 'cache-first',
  context: { immutable: true, queryDeduplication: true },
} as const;

/**
 * Asks again for everything on the page. Given the missions that changed, it spares the queries whose
 * `missionId` is another. Each query shows its own failure, so this never rejects.
 */
export async function refreshPage(client: ApolloClient, missionIds?: unknown[]): Promise<void> {
  if (signInExpired()) return;
  const stale = [...client.getObservableQueries('active')].filter((query) => {
    if (query.options.context?.immutable) return query.getCurrentResult().error;
    const { missionId } = query.variables;
    return !missionIds || !missionId || missionIds.includes(missionId);
  });
  await Promise.allSettled(stale.map((query) => query.refetch()));
}
