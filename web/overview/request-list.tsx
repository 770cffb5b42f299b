import { useQuery } from '@apollo/client/react';
import type { ReactElement } from 'react';
import type { Mission } from '@/missions/mission-page.tsx';
import { MISSION_REQUESTS, type ListedRequest } from '@/missions/mission-requests.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatNumber } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';

const COLUMNS: Column<ListedRequest>[] = [
  {
    title: 'Request',
    cell: ({ id, title }) => (
      <TextLink href={`/requests/${id}`} fw={500}>
        {title}
      </TextLink>
    ),
  },
  { title: 'Customer', cell: ({ customer }) => customer.name },
  {
    title: 'State',
    cell: ({ state, acceptedRevision }) => (
      <>
        <StateBadge state={state} />
        {acceptedRevision && state !== 'ACCEPTED' && (
          <Dimmed>Revision {acceptedRevision.number} is in force</Dimmed>
        )}
      </>
    ),
  },
  { title: 'Revision', kind: 'figure', cell: ({ latestRevision }) => latestRevision?.number },
  {
    title: 'Lines',
    kind: 'figure',
    cell: (request) => formatNumber((request.latestRevision ?? request).lineCount),
  },
  { title: 'Changed', kind: 'figure', cell: ({ updatedAt }) => <Time value={updatedAt} /> },
];

interface RequestListProps {
  mission: Mission;
  onNewRequest: () => void;
}

export function RequestList({ mission: { id, can }, onNewRequest }: RequestListProps): ReactElement {
  const paging = usePaging();
  const query = useQuery(MISSION_REQUESTS, { variables: { missionId: id, ...paging.variables } });
  return (
    <Section
      title="Requests"
      flush
      actions={
        <ActionButton variant="default" permission={can.createRequest} onClick={onNewRequest}>
          New request
        </ActionButton>
      }
    >
      <Loaded query={query}>
        {({ mission }) =>
          mission && (
            <>
              <DataTable
                columns={COLUMNS}
                rows={mission.requests.nodes}
                rowKey={(request) => request.id}
                empty={
                  <Empty title="No requests yet">
                    A request is one customer’s list of measurements. Invited customers send their own, or you
                    can enter one for them.
                  </Empty>
                }
              />
              <Pager paging={paging} page={mission.requests} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}
