import { useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { formatCost, formatCount } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Loaded } from '@/shell/states.tsx';
import { FlyingRates } from './flying-rates.tsx';
import type { RequestSummary } from './request-summary.ts';
import classes from './requests.module.css';
import { WhereItStands } from './where-it-stands.tsx';

const SUMMARY = graphql(`
  query CustomerRequest($id: ID!) {
    request(id: $id) {
      ...RequestSummary
    }
  }
`);

function RequestSection({ request }: { request: RequestSummary }): ReactElement {
  const { id, title, state, lineCount, mission, acceptedRevision, hasUnsubmittedEdit } = request;
  const myTurn =
    mission.state === 'OPEN' && (state === 'DRAFT' || state === 'RETURNED' || hasUnsubmittedEdit);
  const submitted = hasUnsubmittedEdit ? null : request.latestRevision;
  const cost = submitted ? ` · ${formatCost(submitted.bitsPerSecond)}` : '';
  return (
    <Section
      flush
      title={title}
      description={formatCount(lineCount, 'parameter') + cost}
      actions={
        <>
          <StateBadge state={state} />
          <Button component={Link} href={`/requests/${id}`} variant="default">
            {myTurn ? 'Edit the list' : 'Open the request'}
          </Button>
        </>
      }
    >
      <WhereItStands request={request} />
      {acceptedRevision && (
        <div className={classes.embedded}>
          <FlyingRates request={request} />
        </div>
      )}
    </Section>
  );
}

/** One request in plain words, for its customer's mission page. */
export function CustomerRequest({ requestId }: { requestId: string }): ReactElement {
  const query = useQuery(SUMMARY, { variables: { id: requestId } });
  return <Loaded query={query}>{({ request }) => request && <RequestSection request={request} />}</Loaded>;
}
