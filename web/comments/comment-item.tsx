import { Anchor, Badge, Group, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { CommentPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { Time } from '@/shell/time.tsx';
import { useAction } from '@/shell/use-action.ts';

graphql(`
  fragment CommentParts on Comment {
    id
    body
    parameter
    createdAt
    author {
      id
      name
    }
    mentions {
      id
      name
    }
    resolvedBy {
      id
      name
    }
  }
`);

const RESOLVE = graphql(`
  mutation ResolveComment($id: ID!, $resolved: Boolean!) {
    resolveComment(id: $id, resolved: $resolved) {
      ... on Refusal {
        message
      }
    }
  }
`);

export function ParameterTag({ name }: { name: string }): ReactElement {
  return (
    <Badge color="gray" ff="monospace">
      {name}
    </Badge>
  );
}

export function Byline({
  name,
  at,
  children,
}: {
  name: string;
  at: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Group gap={8} style={{ rowGap: 0 }}>
      <Text size="sm" fw={600}>
        {name}
      </Text>
      <Text size="xs" c="dimmed">
        <Time value={at} />
      </Text>
      {children}
    </Group>
  );
}

interface CommentItemProps {
  comment: CommentPartsFragment;
  /** Goes beside the author and the time. */
  tag?: ReactNode;
  mayResolve: boolean;
}

export function CommentItem({ comment, tag, mayResolve }: CommentItemProps): ReactElement {
  const { id, body, parameter, author, createdAt, mentions, resolvedBy } = comment;
  const resolve = useAction(RESOLVE);
  return (
    <>
      <Byline name={author.name} at={createdAt}>
        {tag}
      </Byline>
      <Text
        size="sm"
        c={resolvedBy ? 'dimmed' : undefined}
        style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}
      >
        {body}
      </Text>
      <Text size="xs" c="dimmed">
        {mentions.length > 0 && `Mentions ${mentions.map(({ name }) => name).join(', ')}. `}
        {resolvedBy && `Resolved by ${resolvedBy.name}. `}
        {mayResolve && (parameter || resolvedBy) && (
          <Anchor
            component="button"
            type="button"
            inherit
            underline="always"
            onClick={() => void resolve.run({ id, resolved: !resolvedBy })}
          >
            {resolvedBy ? 'Reopen' : 'Resolve'}
          </Anchor>
        )}
      </Text>
    </>
  );
}
