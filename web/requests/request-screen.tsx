import { useSearchParams } from 'next/navigation';
import { TextLink } from '@/shell/text-link.tsx';
import { useQuery } from '@apollo/client/react';
import { Tabs, Title } from '@mantine/core';
import { useMemo, useState, type ReactElement } from 'react';
import { Timeline } from '@/comments/timeline.tsx';
import { Page } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { NextStepButton } from '@/tasks/next-step-button.tsx';
import { AnswerButtons } from './actions/answer-buttons.tsx';
import { RequestMenu } from './actions/request-menu.tsx';
import { SubmitButton } from './actions/submit-button.tsx';
import { useListings } from './catalogue/use-catalogue.ts';
import type { RequestDraft } from './draft/request-draft.ts';
import { useDraftQuery, useDraftState } from './draft/use-request-draft.ts';
import { listChecker } from './editor/check-list.ts';
import { Editor } from './editor/editor.tsx';
import { FlyingRates } from './flying-rates.tsx';
import { REQUEST, type PageRequest } from './request-query.ts';
import classes from './requests.module.css';
import { Revisions } from './revisions/revisions.tsx';
import { WhereItStands } from './where-it-stands.tsx';

/** An engineer answers what was submitted, which the list may since have moved on from. */
function firstTab(
  { state, hasUnsubmittedEdit, flights }: PageRequest,
  isStaff: boolean,
  unsaved: boolean,
): string {
  if (unsaved) return 'list';
  if (isStaff && state === 'SUBMITTED') return 'revisions';
  return state === 'ACCEPTED' && !hasUnsubmittedEdit && flights.length > 0 ? 'rates' : 'list';
}

function RequestView({ request, draft }: { request: PageRequest; draft: RequestDraft }): ReactElement {
  const isStaff = !useViewer().customer;
  const { id, title, mission, customer, can } = request;
  const state = useDraftState(draft, request.editNumber);
  const checker = useMemo(() => listChecker(mission.wordBits), [mission.wordBits]);
  const lines = state.history.present;
  const listings = useListings(id, request.catalogue?.stamp, lines);
  const check = useMemo(() => checker(lines, listings), [checker, lines, listings]);
  const linked = useSearchParams().get('tab');
  const [tab, setTab] = useState<string | null>(() =>
    linked === 'list' || linked === 'rates' ? linked : firstTab(request, isStaff, state.unsaved),
  );
  const answerable = isStaff && request.state === 'SUBMITTED';
  const settled = request.state === 'ACCEPTED' && !request.hasUnsubmittedEdit && !state.unsaved;
  return (
    <Page
      width="fill"
      title={title}
      crumbs={[
        { label: 'Missions', href: '/missions' },
        { label: mission.name, href: `/missions/${mission.id}` },
      ]}
      badges={<StateBadge state={request.state} />}
      description={
        <>
          {isStaff && `Request of ${customer.name}`}
          {isStaff && mission.vehicle && ' · '}
          {mission.vehicle && (
            <TextLink href={`/vehicles/${mission.vehicle.id}`}>Catalogue of {mission.vehicle.name}</TextLink>
          )}
        </>
      }
      actions={
        <>
          <RequestMenu request={request} draft={draft} />
          <SubmitButton {...{ request, draft, state, check }} primary={!answerable} />
          {isStaff && <AnswerButtons request={request} />}
          {isStaff && settled && <NextStepButton missionId={mission.id} />}
        </>
      }
    >
      <WhereItStands request={request} />
      <div className={classes.body}>
        <Tabs value={tab} onChange={setTab} keepMounted={false} className={classes.pane}>
          <Tabs.List px="xs">
            <Tabs.Tab value="list">List</Tabs.Tab>
            <Tabs.Tab value="rates">Flying rates</Tabs.Tab>
            <Tabs.Tab value="revisions">Revisions</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="list" className={classes.panel}>
            <Editor
              requestId={id}
              {...{ draft, state, check, listings }}
              checkAhead={(added) => checker(added, listings)}
              wordBits={mission.wordBits}
              permission={can.edit}
            />
          </Tabs.Panel>
          <Tabs.Panel value="rates" className={classes.panel}>
            <FlyingRates request={request} />
          </Tabs.Panel>
          <Tabs.Panel value="revisions" className={classes.panel}>
            <Revisions request={request} />
          </Tabs.Panel>
        </Tabs>
        <aside aria-label="Timeline" className={classes.comments}>
          <Title order={2} mb="xs">
            Timeline
          </Title>
          <Timeline requestId={id} />
        </aside>
      </div>
    </Page>
  );
}

/** One page for a request's customer and for the engineers. */
export function RequestScreen({ id }: { id: string }): ReactElement {
  const query = useQuery(REQUEST, { variables: { id } });
  const draftQuery = useDraftQuery(id);
  return (
    <Loaded query={query}>
      {({ request }) =>
        request ? (
          <Loaded query={draftQuery}>{(draft) => <RequestView request={request} draft={draft} />}</Loaded>
        ) : (
          <NotFound what="request" />
        )
      }
    </Loaded>
  );
}
