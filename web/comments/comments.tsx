import { useQuery } from '@apollo/client/react';
import { Badge, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { CommentThreadFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { CommentForm, type CommentSubject } from './comment-form.tsx';

export const COMMENT_THREAD = graphql(`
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
  query Comments($id: ID!, $onVersion: Boolean!, $parameter: String, $first: Int, $after: String) {
    request(id: $id) @skip(if: $onVersion) {
      id
      can {
        comment {
          ...Allowed
        }
      }
      comments(parameter: $parameter, first: $first, after: $after) {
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
      comments(parameter: $parameter, first: $first, after: $after) {
        ...CommentThread
      }
    }
  }
`);

/** The comments on a request or a version, or on one parameter of it, with a field to add one. */
export function Comments(subject: CommentSubject): ReactElement {
  // The key keeps a half-written comment from following the selection to another parameter.
  return <Thread key={JSON.stringify(subject)} {...subject} />;
}

function Thread(subject: CommentSubject): ReactElement {
  const { requestId, versionId, parameterName } = subject;
  const paging = usePaging(100);
  const query = useQuery(COMMENTS, {
    variables: {
      id: (versionId ?? requestId)!,
      onVersion: versionId !== undefined,
      parameter: parameterName,
      ...paging.variables,
    },
  });
  return (
    <Loaded query={query}>
      {({ request, version }) => {
        const target = request ?? version;
        return (
          target && (
            <Stack gap="sm">
              <CommentList thread={target.comments} nameParameters={parameterName === undefined} />
              <Pager paging={paging} page={target.comments} />
              <CommentForm subject={subject} permission={target.can.comment} />
            </Stack>
          )
        );
      }}
    </Loaded>
  );
}

interface CommentListProps {
  thread: CommentThreadFragment;
  nameParameters: boolean;
}

function CommentList({ thread, nameParameters }: CommentListProps): ReactElement {
  if (thread.nodes.length === 0) {
    return (
      <Text size="sm" c="dimmed">
        No comments yet.
      </Text>
    );
  }
  return (
    <Stack component="ol" aria-label="Comments" gap="sm" m={0} p={0} style={{ listStyle: 'none' }}>
      {thread.nodes.map(({ id, author, createdAt, parameter, body }) => (
        <li key={id}>
          <Group gap={8} style={{ rowGap: 0 }}>
            <Text size="sm" fw={600}>
              {author.name}
            </Text>
            <Text size="xs" c="dimmed">
              <Time value={createdAt} />
            </Text>
            {nameParameters && parameter && (
              <Badge color="gray" ff="monospace">
                {parameter}
              </Badge>
            )}
          </Group>
          <Text size="sm" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
            {body}
          </Text>
        </li>
      ))}
    </Stack>
  );
}
