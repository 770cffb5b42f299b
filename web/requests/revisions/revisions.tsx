import { useQuery } from '@apollo/client/react';
import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useWholeList } from '@/graphql/every-page.ts';
import type { RevisionSummaryFragment as Revision } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { IMMUTABLE } from '@/graphql/refresh.ts';
import { formatBitRate } from '@/shell/format.ts';
import { Empty, Failure, Loaded, Loading } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import type { RequestSummary } from '../request-summary.ts';
import classes from '../requests.module.css';
import { Quote } from '../where-it-stands.tsx';
import { RevisionLines } from './revision-lines.tsx';

const REVISIONS = graphql(`
  query RequestRevisions($id: ID!, $after: String) {
    request(id: $id) {
      id
      revisions(first: 100, after: $after) {
        nextCursor
        nodes {
          ...RevisionSummary
        }
      }
    }
  }
`);

const CONTENT = graphql(`
  query RevisionContent($id: ID!, $number: Int!, $since: Int) {
    request(id: $id) {
      id
      revision(number: $number) {
        id
        lines
        difference(since: $since) {
          since
          added
          removed
          changed
          reordered
        }
      }
    }
  }
`);

function optionsOf(revisions: Revision[], request: RequestSummary): { value: string; label: string }[] {
  return revisions.map(({ id, number, answer }) => {
    const waiting = id === request.latestRevision?.id && request.state === 'SUBMITTED';
    const state =
      id === request.acceptedRevision?.id
        ? 'in force'
        : waiting
          ? 'waiting'
          : (answer?.toLowerCase() ?? 'not answered');
    return { value: String(number), label: `Revision ${number} (${state})` };
  });
}

interface RevisionProps {
  request: RequestSummary;
  revisions: Revision[];
}

function RevisionContent({ request, revisions, number }: RevisionProps & { number: number }): ReactElement {
  const [since, setSince] = useState<number>();
  const query = useQuery(CONTENT, { variables: { id: request.id, number, since }, ...IMMUTABLE });
  const revision = (query.data ?? query.previousData)?.request?.revision;
  if (query.error)
    return <Failure error={query.error} onRetry={() => void query.refetch().catch(() => undefined)} />;
  if (!revision) return <Loading />;
  const { lines, difference } = revision;
  const earlier = revisions.filter((other) => other.number < number);
  return (
    <RevisionLines lines={lines} difference={difference.since == null ? undefined : difference}>
      <NativeSelect
        size="xs"
        aria-label="Compare with"
        data={optionsOf(earlier, request).map(({ value, label }) => ({
          value,
          label: `since ${label.toLowerCase()}`,
        }))}
        value={String(since ?? difference.since)}
        onChange={(event) => setSince(Number(event.currentTarget.value))}
      />
    </RevisionLines>
  );
}

function RevisionBrowser({ request, revisions }: RevisionProps): ReactElement {
  const isCustomer = Boolean(useViewer().customer);
  const [chosen, setChosen] = useState<number>();
  const revision = revisions.find(({ number }) => number === chosen) ?? revisions[0];
  if (!revision) {
    return (
      <Empty title="No revisions yet">
        Each time the list is submitted it is kept here, with what changed.
      </Empty>
    );
  }
  const { id, number, note, submittedBy, submittedAt, answer, answerNote, answeredBy, answeredAt } = revision;
  // What was last said of the latest revision already stands at the top of the page.
  const latest = id === request.latestRevision?.id && request.state !== 'WITHDRAWN';
  return (
    <div className={classes.pane}>
      <Stack gap={6} className={classes.revision}>
        <Group gap="sm">
          <NativeSelect
            size="xs"
            aria-label="Revision"
            data={optionsOf(revisions, request)}
            value={String(number)}
            onChange={(event) => setChosen(Number(event.currentTarget.value))}
          />
          <Text size="sm" c="dimmed">
            Submitted by {submittedBy.name}, <Time value={submittedAt} />
            {answeredAt && (
              <>
                {` · ${answer?.toLowerCase()} by ${answeredBy?.name}, `}
                <Time value={answeredAt} />
              </>
            )}
            {!isCustomer && ` · asks for ${formatBitRate(revision.bitsPerSecond)}`}
          </Text>
        </Group>
        {note && !(latest && request.state === 'SUBMITTED') && <Quote by={submittedBy.name}>{note}</Quote>}
        {answerNote && !latest && <Quote by={answeredBy?.name}>{answerNote}</Quote>}
      </Stack>
      <RevisionContent key={id} request={request} revisions={revisions} number={number} />
    </div>
  );
}

/** Each submitted list, and how it differs from an earlier one. */
export function Revisions({ request }: { request: RequestSummary }): ReactElement {
  const query = useQuery(REVISIONS, { variables: { id: request.id } });
  const start = (query.data ?? query.previousData)?.request?.revisions;
  const revisions = useWholeList(start, async (client, after) => {
    const { data } = await client.query({
      query: REVISIONS,
      variables: { id: request.id, after },
      fetchPolicy: 'no-cache',
    });
    return data?.request?.revisions;
  });
  return <Loaded query={query}>{() => <RevisionBrowser request={request} revisions={revisions} />}</Loaded>;
}
