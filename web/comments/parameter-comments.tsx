import { useQuery } from '@apollo/client/react';
import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ParameterCommentsQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { CommentForm } from './comment-form.tsx';
import { CommentItem } from './comment-item.tsx';
import classes from './comments.module.css';

const PARAMETER_COMMENTS = graphql(`
  query ParameterComments(
    $missionId: ID!
    $versionId: ID!
    $parameterName: String!
    $first: Int
    $after: String
  ) {
    version(id: $versionId) {
      id
      can {
        comment {
          ...Allowed
        }
      }
    }
    mission(id: $missionId) {
      id
      planning {
        id
        comments(parameter: $parameterName, first: $first, after: $after) {
          totalCount
          nextCursor
          nodes {
            ...CommentParts
            request {
              id
              title
            }
            version {
              id
              number
              map {
                id
                name
              }
            }
          }
        }
      }
    }
  }
`);

interface ParameterCommentsProps {
  missionId: string;
  /** Where a new comment goes. */
  versionId: string;
  parameterName: string;
}

/** The comments on one parameter in all the mission's requests and versions. Key it by the parameter. */
export function ParameterComments({ missionId, ...subject }: ParameterCommentsProps): ReactElement {
  const paging = usePaging(100);
  const query = useQuery(PARAMETER_COMMENTS, { variables: { missionId, ...subject, ...paging.variables } });
  return (
    <Loaded query={query}>
      {({ version, mission }) =>
        version &&
        mission?.planning && (
          <Stack gap="sm">
            {mission.planning.comments.totalCount === 0 ? (
              <Text size="sm" c="dimmed">
                No comments yet.
              </Text>
            ) : (
              <ol aria-label="Comments" className={classes.timeline}>
                {mission.planning.comments.nodes.map((comment) => (
                  <li key={comment.id} data-comment>
                    <CommentItem
                      comment={comment}
                      tag={comment.version?.id !== version.id && <WrittenOn comment={comment} />}
                      mayResolve={version.can.comment.allowed}
                    />
                  </li>
                ))}
              </ol>
            )}
            <Pager paging={paging} page={mission.planning.comments} />
            <CommentForm subject={subject} permission={version.can.comment} />
          </Stack>
        )
      }
    </Loaded>
  );
}

type MissionComment = NonNullable<
  NonNullable<ParameterCommentsQuery['mission']>['planning']
>['comments']['nodes'][number];

function WrittenOn({ comment: { request, version } }: { comment: MissionComment }): ReactElement {
  return (
    <Text size="xs" c="dimmed">
      on{' '}
      {request && (
        <TextLink href={`/requests/${request.id}`} underline="always">
          {request.title}
        </TextLink>
      )}
      {version && (
        <TextLink href={`/versions/${version.id}`} underline="always">
          {version.map.name}, version {version.number}
        </TextLink>
      )}
    </Text>
  );
}
