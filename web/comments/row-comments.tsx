import { useQuery } from '@apollo/client/react';
import { useMemo, type ReactElement } from 'react';
import { groupBy } from '@shared/model/group-by.ts';
import type { CommentPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import type { Permission } from '@/shell/action-button.tsx';
import { CommentForm } from './comment-form.tsx';
import { CommentItem, ParameterTag } from './comment-item.tsx';
import classes from './comments.module.css';

const OPEN_COMMENTS = graphql(`
  query OpenComments($id: ID!) {
    request(id: $id) {
      id
      can {
        comment {
          ...Allowed
        }
      }
      comments(resolved: false, first: 500) {
        nodes {
          ...CommentParts
        }
      }
    }
  }
`);

interface OpenComments {
  on: (parameter: string | undefined) => CommentPartsFragment[];
  permission: Permission;
}

/** The comments on a request's parameters that nobody has resolved. */
export function useOpenComments(id: string): OpenComments {
  const request = useQuery(OPEN_COMMENTS, { variables: { id } }).data?.request;
  const comments = request?.comments.nodes;
  const byName = useMemo(() => groupBy(comments ?? [], ({ parameter }) => parameter), [comments]);
  return {
    on: (parameter) => byName.get(parameter?.trim() ?? '') ?? [],
    permission: request?.can.comment ?? { allowed: false },
  };
}

interface RowCommentsProps {
  requestId: string;
  name: string;
  open: OpenComments;
}

/** Goes under the list, for the row that the cursor is in. */
export function RowComments({ requestId, name, open }: RowCommentsProps): ReactElement {
  return (
    <section aria-label={`Comments on ${name}`} className={classes.row}>
      <ol className={classes.timeline}>
        {open.on(name).map((comment) => (
          <li key={comment.id} data-comment>
            <CommentItem
              comment={comment}
              tag={<ParameterTag name={name} />}
              mayResolve={open.permission.allowed}
            />
          </li>
        ))}
      </ol>
      <CommentForm key={name} subject={{ requestId, parameterName: name }} permission={open.permission} />
    </section>
  );
}
