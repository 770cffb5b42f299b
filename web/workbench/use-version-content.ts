import type { ApolloClient } from '@apollo/client';
import { skipToken, useQuery } from '@apollo/client/react';
import { useMemo } from 'react';
import { errorMessage } from '@/graphql/errors.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { IMMUTABLE } from '@/graphql/refresh.ts';
import type { PlannedMap } from './model/planned-map.ts';

const VersionContent = graphql(`
  query VersionContent($id: ID!) {
    version(id: $id) {
      id
      number
      layout
      parameters
      options
      demand {
        customer {
          id
          name
        }
      }
    }
  }
`);

/** When the app opens on a version, asks for its content without waiting for React or for the sign-in. */
export function askEarlyForVersion(client: ApolloClient): void {
  const id = /^\/versions\/([\w-]+)$/.exec(location.pathname)?.[1];
  // The page's own query shares this request, or repeats it and shows the failure.
  if (id) client.query({ query: VersionContent, variables: { id }, ...IMMUTABLE }).catch(() => undefined);
}

interface VersionContentState {
  planned?: PlannedMap;
  number?: number;
  problem?: string;
}

/** A version's map and frozen input. They are large and never change, so they are fetched once. */
export function useVersionContent(id: string | undefined): VersionContentState {
  const { data, error } = useQuery(VersionContent, id ? { variables: { id }, ...IMMUTABLE } : skipToken);
  const version = id && data?.version?.id === id ? data.version : undefined;
  const planned = useMemo(() => {
    if (!version) return undefined;
    const { layout, parameters, options, demand } = version;
    // By name, so that a customer keeps their colour from one version to the next.
    const customers = demand.map(({ customer }) => customer).sort((a, b) => a.name.localeCompare(b.name));
    return { map: layout, parameters, options, customers };
  }, [version]);
  const missing = id && data?.version === null ? 'That version was not found.' : undefined;
  return { planned, number: version?.number, problem: error ? errorMessage(error) : missing };
}
