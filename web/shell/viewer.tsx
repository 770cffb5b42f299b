import { createContext, useContext } from 'react';
import type { ViewerQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

export const VIEWER = graphql(`
  query Viewer {
    viewer {
      id
      name
      email
      role
      customer {
        id
        name
      }
      can {
        createApiToken {
          ...Allowed
        }
        createMission {
          ...Allowed
        }
        manageCustomers {
          ...Allowed
        }
        manageLinkProfiles {
          ...Allowed
        }
        manageSite {
          ...Allowed
        }
        manageUsers {
          ...Allowed
        }
        readAuditLog {
          ...Allowed
        }
      }
    }
  }
`);

export type Viewer = NonNullable<ViewerQuery['viewer']>;

export const ViewerContext = createContext<Viewer | null>(null);

/** The user who is signed in. The shell shows no page until there is one. */
export function useViewer(): Viewer {
  return useContext(ViewerContext)!;
}
