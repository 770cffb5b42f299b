import { Button, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { MapList } from '@/maps/map-list.tsx';
import { Demand } from '@/merging/demand.tsx';
import { MissionPage, type Mission, type Planning } from '@/missions/mission-page.tsx';
import classes from '@/missions/missions.module.css';
import { ActionButton } from '@/shell/action-button.tsx';
import { CustomerOverview } from './customer-overview.tsx';
import { InviteCustomerDialog, InvitedCustomers } from './invited-customers.tsx';
import { MissionDates } from './mission-dates.tsx';
import { NewRequestDialog } from './new-request-dialog.tsx';
import { NextStep } from './next-step.tsx';
import { RequestList } from './request-list.tsx';

export function OverviewScreen({ missionId }: { missionId: string }): ReactElement {
  return (
    <MissionPage
      missionId={missionId}
      forStaff={(mission, planning) => <StaffOverview mission={mission} planning={planning} />}
      forCustomer={(mission) => <CustomerOverview mission={mission} />}
    />
  );
}

function StaffOverview({ mission, planning }: { mission: Mission; planning: Planning }): ReactElement {
  const { nextStep, can } = mission;
  const [dialog, setDialog] = useState<'invite' | 'request'>();
  const close = (): void => setDialog(undefined);
  const invite = (): void => setDialog('invite');
  const request = (): void => setDialog('request');
  return (
    <>
      <NextStep task={nextStep}>
        {['INVITE_CUSTOMERS', 'AWAIT_REQUESTS'].includes(nextStep.kind) && (
          <ActionButton variant="default" permission={can.createRequest} onClick={request}>
            Upload a list yourself
          </ActionButton>
        )}
        {nextStep.kind === 'INVITE_CUSTOMERS' && <Button onClick={invite}>Invite a customer</Button>}
      </NextStep>
      <div className={classes.columns}>
        <Stack>
          <RequestList mission={mission} onNewRequest={request} />
          <MapList mission={mission} />
        </Stack>
        <Stack>
          <Demand merge={planning.merge} missionId={mission.id} />
          <InvitedCustomers mission={mission} planning={planning} onInvite={invite} />
          <MissionDates mission={mission} />
        </Stack>
      </div>
      {dialog === 'invite' && <InviteCustomerDialog planning={planning} onClose={close} />}
      {dialog === 'request' && <NewRequestDialog mission={mission} onClose={close} />}
    </>
  );
}
