import type { LinkProfilesQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

export const LINK_PROFILES = graphql(`
  query LinkProfiles {
    linkProfiles {
      id
      name
      description
      settings
      editNumber
      missions(first: 5) {
        totalCount
        nodes {
          id
          name
        }
      }
      can {
        edit {
          ...Allowed
        }
        delete {
          ...Allowed
        }
      }
    }
  }
`);

export type Profile = LinkProfilesQuery['linkProfiles'][number];
