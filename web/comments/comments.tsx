import { useQuery } from '@apollo/client/react';
import { Badge, Group, Stack, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { CommentThreadFragment, ParameterCommentsQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { CommentForm, type CommentSubject } from './comment-form.tsx';

graphql(`
  fragment CommentThread on CommentPage {
    totalCount
    nextCursor
    nodes {
      id
      body
      parameter
      createdAt
      author {
        id
        name
      }
    }
  }
`);

const COMMENTS = graphql(`
  query Comments($id: ID!, $onVersion: Boolean!, $first: Int, $after: String) {
    request(id: $id) @skip(if: $onVersion) {
      id
      can {
        comment {
          ...Allowed
        }
      }
      comments(first: $first, after: $after) {
        ...CommentThread
      }
    }
    version(id: $id) @include(if: $onVersion) {
      id
      can {
        comment {
          ...Allowed
        }
      }
      comments(first: $first, after: $after) {
        ...CommentThread
      }
    }
  }
`);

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
          ...CommentThread
          nodes {
            id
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

/** The comments on a request or a version, with a field to add one. */
export function Comments(subject: Omit<CommentSubject, 'parameterName'>): ReactElement {
  const { requestId, versionId } = subject;
  const paging = usePaging(100);
  const query = useQuery(COMMENTS, {
    variables: { id: (versionId ?? requestId)!, onVersion: versionId !== undefined, ...paging.variables },
  });
  return (
    <Loaded query={query}>
      {({ request, version }) => {
        const target = request ?? version;
        return (
          target && (
            <Stack gap="sm">
              <CommentList
                comments={target.comments.nodes}
                tagOf={({ parameter }) =>
                  parameter && (
                    <Badge color="gray" ff="monospace">
                      {parameter}
                    </Badge>
                  )
                }
              />
              <Pager paging={paging} page={target.comments} />
              <CommentForm key={target.id} subject={subject} permission={target.can.comment} />
            </Stack>
          )
        );
      }}
    </Loaded>
  );
}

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
            <CommentList
              comments={mission.planning.comments.nodes}
              tagOf={(comment) => comment.version?.id !== version.id && <WrittenOn comment={comment} />}
            />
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

type Comment = CommentThreadFragment['nodes'][number];

interface CommentListProps<Listed> {
  comments: Listed[];
  /** Goes beside the author and the time. */
  tagOf: (comment: Listed) => ReactNode;
}

function CommentList<Listed extends Comment>({ comments, tagOf }: CommentListProps<Listed>): ReactElement {
  if (comments.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        No comments yet.
      </Text>
    );
  }
  return (
    <Stack component="ol" aria-label="Comments" gap="sm" m={0} p={0} style={{ listStyle: 'none' }}>
      {comments.map((comment) => (
        <li key={comment.id}>
          <Group gap={8} style={{ rowGap: 0 }}>
            <Text size="sm" fw={600}>
              {comment.author.name}
            </Text>
            <Text size="xs" c="dimmed">
              <Time value={comment.createdAt} />
            </Text>
            {tagOf(comment)}
          </Group>
          <Text size="sm" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
            {comment.body}
          </Text>
        </li>
      ))}
    </Stack>
  );
}
