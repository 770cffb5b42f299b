import type { ApolloClient } from '@apollo/client';
import { signInExpired } from './connection.ts';

/** Spread into the options of a query whose answer never changes, such as a version's content. */
export const IMMUTABLE = { fetchPolicy: 'cache-first', context: { immutable: true } } as const;

/** Asks again for everything on the page. Each query shows its own failure, so this never rejects. */
export async function refreshPage(client: ApolloClient): Promise<void> {
  if (signInExpired()) return;
  const stale = [...client.getObservableQueries('active')].filter(
    (query) => !query.options.context?.immutable || query.getCurrentResult().error,
  );
  await Promise.allSettled(stale.map((query) => query.refetch()));
}
