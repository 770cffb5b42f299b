import { useQuery } from '@apollo/client/react';
import { Stack, Text } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import type { ReactElement } from 'react';
import type { TimelinePartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { useReadNews } from '@/news/read-marks.ts';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';
import { CommentForm, type CommentSubject } from './comment-form.tsx';
import { Byline, CommentItem, ParameterTag } from './comment-item.tsx';
import classes from './comments.module.css';

graphql(`
  fragment TimelineParts on TimelineEventPage {
    totalCount
    nextCursor
    nodes {
      id
      entryIds
      at
      actorName
      message
      notes
      comment {
        ...CommentParts
      }
    }
  }
`);

const TIMELINE = graphql(`
  query Timeline($id: ID!, $onVersion: Boolean!, $first: Int, $after: String) {
    request(id: $id) @skip(if: $onVersion) {
      id
      can {
        comment {
          ...Allowed
        }
      }
      timeline(first: $first, after: $after) {
        ...TimelineParts
      }
    }
    version(id: $id) @include(if: $onVersion) {
      id
      can {
        comment {
          ...Allowed
        }
      }
      timeline(first: $first, after: $after) {
        ...TimelineParts
      }
    }
  }
`);

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

function Event({
  event,
  mayResolve,
}: {
  event: TimelinePartsFragment['nodes'][number];
  mayResolve: boolean;
}): ReactElement {
  const { id, entryIds, at, actorName, message, notes, comment } = event;
  const linked = [id, ...entryIds].includes(useSearchParams().get('event') ?? '');
  return (
    <li
      ref={linked ? bringIntoView : undefined}
      aria-current={linked || undefined}
      data-comment={comment ? '' : undefined}
    >
      {comment ? (
        <CommentItem
          comment={comment}
          tag={comment.parameter && <ParameterTag name={comment.parameter} />}
          mayResolve={mayResolve}
        />
      ) : (
        <>
          <Byline name={actorName} at={at} />
          <Text size="xs" c="dimmed">
            {message}
          </Text>
          {notes.map((note) => (
            <Text key={note} size="sm" style={{ whiteSpace: 'pre-line' }}>
              {note}
            </Text>
          ))}
        </>
      )}
    </li>
  );
}

/** All that has happened to a request or a version, newest first, under a field for a comment. */
export function Timeline(subject: Omit<CommentSubject, 'parameterName'>): ReactElement {
  const id = (subject.versionId ?? subject.requestId)!;
  const paging = usePaging(100);
  const query = useQuery(TIMELINE, {
    variables: { id, onVersion: subject.versionId !== undefined, ...paging.variables },
  });
  useReadNews(id);
  return (
    <Loaded query={query}>
      {({ request, version }) => {
        const target = request ?? version;
        return (
          target && (
            <Stack gap="sm">
              <CommentForm key={target.id} subject={subject} permission={target.can.comment} />
              <ol aria-label="Timeline" className={classes.timeline}>
                {target.timeline.nodes.map((event) => (
                  <Event key={event.id} event={event} mayResolve={target.can.comment.allowed} />
                ))}
              </ol>
              <Pager paging={paging} page={target.timeline} />
            </Stack>
          )
        );
      }}
    </Loaded>
  );
}
