import { graphql } from '@/graphql/generated/index.ts';
import type { MissionRequestsQuery } from '@/graphql/generated/graphql.ts';

export const MISSION_REQUESTS = graphql(`
  query MissionRequests($missionId: ID!, $first: Int, $after: String) {
    mission(id: $missionId) {
      id
      requests(first: $first, after: $after) {
        totalCount
        nextCursor
        nodes {
          id
          title
          state
          lineCount
          updatedAt
          customer {
            id
            name
          }
          latestRevision {
            id
            number
            lineCount
          }
          acceptedRevision {
            id
            number
          }
        }
      }
    }
  }
`);

export type ListedRequest = NonNullable<MissionRequestsQuery['mission']>['requests']['nodes'][number];
