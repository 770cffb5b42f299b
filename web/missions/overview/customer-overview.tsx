import { useQuery } from '@apollo/client/react';
import { useState, type ReactElement } from 'react';
import type { RequestState } from '@/graphql/generated/graphql.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatCount } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import type { Mission } from '../mission-page.tsx';
import { MISSION_REQUESTS } from '../mission-requests.ts';
import { NewRequestDialog } from './new-request-dialog.tsx';
import { NextStep } from './next-step.tsx';

const STANDINGS: Record<RequestState, string> = {
  DRAFT: 'You have not submitted it yet.',
  SUBMITTED: 'An engineer will look at it.',
  ACCEPTED: 'The engineers have accepted it.',
  RETURNED: 'An engineer has sent it back for changes.',
  WITHDRAWN: 'You have withdrawn it.',
};

export function CustomerOverview({ mission }: { mission: Mission }): ReactElement {
  const { id, nextStep, can } = mission;
  const [starting, setStarting] = useState(false);
  const paging = usePaging(5);
  const query = useQuery(MISSION_REQUESTS, { variables: { missionId: id, ...paging.variables } });
  return (
    <>
      <NextStep task={nextStep}>
        <ActionButton
          variant={nextStep.kind === 'CREATE_REQUEST' ? 'filled' : 'default'}
          permission={can.createRequest}
          onClick={() => setStarting(true)}
        >
          New request
        </ActionButton>
      </NextStep>
      <Loaded query={query}>
        {(data) =>
          data.mission && (
            <>
              {data.mission.requests.totalCount === 0 && (
                <Empty title="You have asked for nothing yet">
                  A request is a list of measurements, each with a name, a sample rate and a size. Upload your
                  own spreadsheet, paste its cells or type them.
                </Empty>
              )}
              {data.mission.requests.nodes.map((request) => (
                <Section
                  key={request.id}
                  title={request.title}
                  actions={
                    <TextLink href={`/requests/${request.id}`} fz="sm">
                      Open {request.title}
                    </TextLink>
                  }
                >
                  {formatCount(request.lineCount, 'measurement')}. {STANDINGS[request.state]}
                </Section>
              ))}
              <Pager paging={paging} page={data.mission.requests} />
            </>
          )
        }
      </Loaded>
      {starting && <NewRequestDialog mission={mission} onClose={() => setStarting(false)} />}
    </>
  );
}
