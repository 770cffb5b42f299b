import { useWholeList } from '@/graphql/every-page.ts';
import type { MapScreenQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

export const MapScreenDocument = graphql(`
  query MapScreen($id: ID!) {
    map(id: $id) {
      id
      name
      options
      carriesAll
      requests {
        id
      }
      mission {
        id
        name
      }
      merge {
        parameterCount
        bitsPerSecond
        capacity
        conflictCount
      }
      can {
        solve {
          ...Allowed
        }
        importBaseline {
          ...Allowed
        }
        edit {
          ...Allowed
        }
      }
      approvedVersion {
        id
        number
        options
      }
      versions(first: 20, putAway: false) {
        ...VersionsToKeep
      }
      runs(first: 20) {
        nodes {
          ...RunDetails
        }
      }
    }
  }
`);

export type MapToSolve = NonNullable<MapScreenQuery['map']>;

const EARLIER_VERSIONS = graphql(`
  query EarlierVersionsToKeep($id: ID!, $after: String) {
    map(id: $id) {
      versions(first: 200, after: $after, putAway: false) {
        ...VersionsToKeep
      }
    }
  }

  fragment VersionsToKeep on MapVersionPage {
    nextCursor
    nodes {
      id
      number
      origin
      createdAt
      options
    }
  }
`);

/** Every version that is not put away, the latest first. */
export function useVersionsToKeep({ id, versions }: MapToSolve): MapToSolve['versions']['nodes'] {
  return useWholeList(versions, async (client, after) => {
    const { data } = await client.query({
      query: EARLIER_VERSIONS,
      variables: { id, after },
      fetchPolicy: 'no-cache',
    });
    return data?.map?.versions;
  });
}
