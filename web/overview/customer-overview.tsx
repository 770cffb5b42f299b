import { useQuery } from '@apollo/client/react';
import { useState, type ReactElement } from 'react';
import type { Mission } from '@/missions/mission-page.tsx';
import { MISSION_REQUESTS } from '@/missions/mission-requests.ts';
import { CustomerRequest } from '@/requests/customer-request.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { NewRequestDialog } from './new-request-dialog.tsx';
import { NextStep } from './next-step.tsx';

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
                  A request is a list of the parameters that you want measured, each with a name, a sample
                  rate and a size. Upload your own spreadsheet, paste its cells or type them.
                </Empty>
              )}
              {data.mission.requests.nodes.map((request) => (
                <CustomerRequest key={request.id} requestId={request.id} />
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
