import { useQuery } from '@apollo/client/react';
import type { ReactElement } from 'react';
import type { VersionScreenQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { Failure, Loaded, Loading, NotFound } from '@/shell/states.tsx';
import { useVersionContent } from '@/workbench/use-version-content.ts';
import { VersionWorkbench } from './version-workbench.tsx';

const VersionScreenDocument = graphql(`
  query VersionScreen($id: ID!) {
    viewer {
      id
    }
    version(id: $id) {
      id
      number
      state
      origin
      note
      contentHash
      ...VersionMarks
      createdAt
      author {
        id
        name
      }
      parent {
        id
        number
      }
      run {
        ...RunDetails
      }
      reviews {
        id
        action
        note
        waiverReason
        reviewer {
          id
          name
        }
        createdAt
        author {
          id
          name
        }
      }
      can {
        edit {
          ...Allowed
        }
        solve {
          ...Allowed
        }
        submit {
          ...Allowed
        }
        withdraw {
          ...Allowed
        }
        approve {
          ...Allowed
        }
        reject {
          ...Allowed
        }
        restore {
          ...Allowed
        }
      }
      map {
        id
        name
        options
        mission {
          id
          name
          planning {
            id
            maps {
              id
              name
              latestVersion {
                id
                number
                state
              }
              approvedVersion {
                id
                number
                state
              }
            }
          }
        }
        approvedVersion {
          id
          number
          state
        }
        versions(first: 100) {
          ...VersionsToCompare
        }
      }
    }
  }
`);

export type Version = NonNullable<VersionScreenQuery['version']>;

export function VersionScreen({ id }: { id: string }): ReactElement {
  const query = useQuery(VersionScreenDocument, { variables: { id } });
  const { planned, problem } = useVersionContent(id);
  return (
    <Loaded query={query}>
      {({ version, viewer }) => {
        if (!version) return <NotFound what="version" />;
        if (planned)
          return (
            <VersionWorkbench
              version={version}
              saved={planned}
              storageKey={`cyclemap.edits.${viewer?.id}.${id}`}
            />
          );
        return problem ? (
          <Failure error={new Error(problem)} onRetry={() => location.reload()} />
        ) : (
          <Loading />
        );
      }}
    </Loaded>
  );
}
