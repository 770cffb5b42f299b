import type { MapScreenQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

export const MapScreenDocument = graphql(`
  query MapScreen($id: ID!) {
    map(id: $id) {
      id
      name
      options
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
        nodes {
          id
          number
          origin
          createdAt
          options
        }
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
