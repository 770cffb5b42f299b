import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useViewer } from '@/shell/viewer.tsx';
import type { RequestSummary } from './request-summary.ts';
import classes from './requests.module.css';

interface Standing {
  now: string;
  /** What the reader must do, if anything. */
  next?: string;
}

function forCustomer({ state, lineCount, flights, hasUnsubmittedEdit }: RequestSummary): Standing {
  const resubmit = hasUnsubmittedEdit ? 'Your latest changes count only once you submit them.' : undefined;
  switch (state) {
    case 'DRAFT':
      return lineCount === 0
        ? {
            now: 'Your list is empty.',
            next: 'Import a spreadsheet, paste its cells or type the parameters, then submit.',
          }
        : { now: 'Not submitted yet.', next: 'Submit the list when it is complete.' };
    case 'SUBMITTED':
      return { now: 'Waiting for an engineer.', next: resubmit ?? 'There is nothing for you to do.' };
    case 'RETURNED':
      return { now: 'Returned to you.', next: 'Change the list as the engineer asks, and submit it again.' };
    case 'WITHDRAWN':
      return {
        now: 'Withdrawn, so it is no longer planned for.',
        next: 'Submit it again if you need it after all.',
      };
    case 'ACCEPTED':
      return flights.length > 0
        ? { now: 'Accepted.', next: resubmit ?? 'Check the rate that each parameter will fly at.' }
        : {
            now: 'Accepted.',
            next: resubmit ?? 'The rate that each parameter will fly at appears once the plan is approved.',
          };
  }
}

function forEngineer({ state, customer, latestRevision, hasUnsubmittedEdit }: RequestSummary): Standing {
  const revision = `Revision ${latestRevision?.number}`;
  const edited = hasUnsubmittedEdit ? ' The list has changes that are not submitted.' : '';
  switch (state) {
    case 'DRAFT':
      return {
        now: 'Not submitted yet.',
        next: `${customer.name} can fill in and submit the list, or you can for them.`,
      };
    case 'SUBMITTED':
      return {
        now: `${revision} waits for an answer.`,
        next: `Accept it, or return it with a reason.${edited}`,
      };
    case 'RETURNED':
      return { now: `${revision} was returned.`, next: `It is with ${customer.name} now.` };
    case 'WITHDRAWN':
      return { now: 'Withdrawn, and no longer in the merge.' };
    case 'ACCEPTED':
      return { now: `${revision} is accepted, and in the merge.`, next: edited };
  }
}

export function Quote({ by, children }: { by: string | undefined; children: string }): ReactElement {
  return (
    <blockquote
      className={classes.quote}
      tabIndex={children.length > 200 || children.includes('\n') ? 0 : undefined}
    >
      <b>{by}:</b> {children}
    </blockquote>
  );
}

/** Where a request stands and what comes next, in plain words, with what the other side last said. */
export function WhereItStands({ request }: { request: RequestSummary }): ReactElement {
  const isCustomer = Boolean(useViewer().customer);
  const { state, mission, latestRevision: latest, acceptedRevision: accepted } = request;
  const { now, next } = isCustomer ? forCustomer(request) : forEngineer(request);
  const mustAct = state !== 'ACCEPTED' && state !== 'SUBMITTED';
  const closed = isCustomer && mission.state !== 'OPEN' && (mustAct || request.hasUnsubmittedEdit);
  return (
    <div className={classes.standing} data-state={state}>
      <Text size="sm" role="status">
        <b>{now}</b>{' '}
        {closed ? 'The mission takes no more requests; ask its engineer if you need a change.' : next}
        {accepted &&
          accepted.id !== latest?.id &&
          ` Revision ${accepted.number}, accepted earlier, stays in force meanwhile.`}
      </Text>
      {state === 'SUBMITTED' && latest?.note && <Quote by={latest.submittedBy.name}>{latest.note}</Quote>}
      {state !== 'WITHDRAWN' && latest?.answerNote && (
        <Quote by={latest.answeredBy?.name}>{latest.answerNote}</Quote>
      )}
    </div>
  );
}
