import type { RequestPageQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

export const REQUEST = graphql(`
  query RequestPage($id: ID!) {
    request(id: $id) {
      ...RequestSummary
      catalogue {
        stamp
      }
      mission {
        vehicle {
          id
          name
        }
      }
      can {
        edit {
          ...Allowed
        }
        submit {
          ...Allowed
        }
        withdraw {
          ...Allowed
        }
        copy {
          ...Allowed
        }
        accept {
          ...Allowed
        }
        return {
          ...Allowed
        }
      }
    }
  }
`);

export type PageRequest = NonNullable<RequestPageQuery['request']>;
