import { useApolloClient } from '@apollo/client/react';
import { useEffect } from 'react';
import { concatMap, defer, delay, EMPTY, filter, from, repeat, tap, type Observable } from 'rxjs';
import { graphql } from './generated/index.ts';
import { refreshPage } from './refresh.ts';

const CHANGES = graphql(`
  subscription Changes {
    changes {
      missionId
    }
  }
`);

const PAUSE_MILLISECONDS = 300;
const RESUBSCRIBE_MILLISECONDS = 2000;

/** Keeps every query on the page current. The server also signals a change after each reconnect. */
export function useLivePage(): void {
  const client = useApolloClient();
  useEffect(() => {
    // Changes that arrive during a refresh share the next one, so a burst costs two refreshes and none is lost.
    const changed = new Set<string | null | undefined>();
    const refresh = (): Observable<void> => {
      const missionIds = [...changed];
      changed.clear();
      if (missionIds.length === 0) return EMPTY;
      const refreshed = refreshPage(client, missionIds.every(Boolean) ? missionIds : undefined);
      return from(refreshed).pipe(delay(PAUSE_MILLISECONDS));
    };
    const subscription = defer(() => client.subscribe({ query: CHANGES, fetchPolicy: 'no-cache' }))
      .pipe(
        repeat({ delay: RESUBSCRIBE_MILLISECONDS }),
        filter(({ error }) => !error),
        tap(({ data }) => changed.add(data?.changes.missionId)),
        concatMap(refresh),
      )
      .subscribe();
    return () => subscription.unsubscribe();
  }, [client]);
}
