import { useQuery, useSubscription } from '@apollo/client/react';
import { Alert, Button, Stack } from '@mantine/core';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { useReadNews } from '@/news/read-marks.ts';
import { describeOverrides } from '@/options/run-options.ts';
import { PROPOSAL_NAMES } from '@/over-limit/use-start.ts';
import { Page } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { RunProgress } from '@/solves/run-progress.tsx';
import { CancelButton } from '@/solves/run-report.tsx';
import { durationOf, isActive } from '@/solves/runs.ts';
import { NextStepButton } from '@/tasks/next-step-button.tsx';
import { ApplyOrUndo } from './apply-buttons.tsx';
import { FitReport } from './fit-report.tsx';
import { NoAnswer } from './no-answer.tsx';
import { stateOfProposal, type Proposal } from './proposal.ts';
import { SplitReport } from './split-report.tsx';

const PROPOSAL = graphql(`
  query ProposalScreen($id: ID!) {
    proposal(id: $id) {
      ...ProposalDetails
    }
  }
`);

const PROPOSAL_CHANGED = graphql(`
  subscription ProposalChanged($id: ID!) {
    solveRunChanged(id: $id) {
      id
      proposal {
        ...ProposalDetails
      }
    }
  }
`);

function Running({ proposal: { run, fit, split } }: { proposal: Proposal }): ReactElement {
  return (
    <Stack gap="xs" aria-live="polite">
      <RunProgress
        run={run}
        searching={(fit ?? split) ? 'Searching for a better answer…' : 'Searching for a first answer…'}
      />
    </Stack>
  );
}

function Description({ proposal: { run, basedOn } }: { proposal: Proposal }): ReactElement {
  const kept = run.keeps && run.parentVersion ? [`keeping version ${run.parentVersion.number}`] : [];
  const how = [...kept, ...describeOverrides(run.overrides)].join(', ');
  const duration = durationOf(run);
  return (
    <>
      {run.requestedBy.name}, <Time value={run.createdAt} />
      {duration && ` · took ${duration}`}
      {how && ` · ${how}`}
      {basedOn && (
        <>
          {' · '}
          <TextLink href={`/proposals/${basedOn.id}`} underline="always">
            the last try
          </TextLink>
        </>
      )}
    </>
  );
}

function ProposalPage({ proposal }: { proposal: Proposal }): ReactElement {
  const { run, outOfDateReason } = proposal;
  const { map, version } = run;
  const name = PROPOSAL_NAMES[run.kind];
  return (
    <Page
      title={`${name} of ${map.name}`}
      crumbs={[
        { label: 'Missions', href: '/missions' },
        { label: map.mission.name, href: `/missions/${map.mission.id}` },
        { label: map.name, href: `/maps/${map.id}` },
      ]}
      badges={<StateBadge state={stateOfProposal(proposal)} />}
      description={<Description proposal={proposal} />}
      actions={
        <>
          {isActive(run) && <CancelButton run={run} label={`Cancel the ${name}`} />}
          <ApplyOrUndo proposal={proposal} />
          {proposal.state === 'APPLIED' && !version && <NextStepButton missionId={map.mission.id} />}
          {version && (
            <Button component={Link} href={`/versions/${version.id}`}>
              Open version {version.number}
            </Button>
          )}
        </>
      }
    >
      {isActive(run) ? (
        <Running proposal={proposal} />
      ) : (
        run.status !== 'SOLVED' && <NoAnswer proposal={proposal} />
      )}
      {outOfDateReason && run.status === 'SOLVED' && (
        <Alert color="orange" p="xs">
          {outOfDateReason} It cannot be applied. {name} again for a new one.
        </Alert>
      )}
      {run.kind === 'FIT' ? <FitReport proposal={proposal} /> : <SplitReport proposal={proposal} />}
    </Page>
  );
}

/** A Fit or a Split: its progress, what it proposes, and the steps to apply it or to try again. */
export function ProposalScreen({ id }: { id: string }): ReactElement {
  const query = useQuery(PROPOSAL, { variables: { id } });
  const run = (query.data ?? query.previousData)?.proposal?.run;
  const running = run !== undefined && isActive(run);
  // While it runs, its last event stands: the answer to a refresh may be older.
  const events = useSubscription(PROPOSAL_CHANGED, { variables: { id }, skip: !running });
  const live = running ? events.data?.solveRunChanged.proposal : undefined;
  useReadNews(id);
  return (
    <Loaded query={query}>
      {({ proposal }) =>
        proposal ? <ProposalPage proposal={live ?? proposal} /> : <NotFound what="proposal" />
      }
    </Loaded>
  );
}
