import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { MissionRowFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Empty } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { useViewer } from '@/shell/viewer.tsx';

graphql(`
  fragment MissionRow on Mission {
    id
    name
    state
    createdAt
    nextStep {
      id
      message
      waitsForMe
    }
  }
`);

const COLUMNS: Column<MissionRowFragment>[] = [
  {
    title: 'Mission',
    cell: ({ id, name }) => (
      <TextLink href={`/missions/${id}`} fw={500}>
        {name}
      </TextLink>
    ),
  },
  { title: 'State', width: 90, cell: ({ state }) => <StateBadge state={state} /> },
  {
    title: 'Next step',
    cell: ({ nextStep }) => (
      <Text span inherit c={nextStep.waitsForMe ? undefined : 'dimmed'}>
        {nextStep.message}
      </Text>
    ),
  },
  { title: 'Created', kind: 'figure', cell: ({ createdAt }) => <Time value={createdAt} /> },
];

interface MissionTableProps {
  missions: MissionRowFragment[];
  filtered?: boolean;
}

export function MissionTable({ missions, filtered }: MissionTableProps): ReactElement {
  const { customer } = useViewer();
  const none = (
    <Empty title="No missions yet">
      {customer
        ? `A mission appears here when an engineer invites ${customer.name} to it.`
        : 'A mission gathers the requests and maps of one flight or test.'}
    </Empty>
  );
  return (
    <DataTable
      columns={COLUMNS}
      rows={missions}
      rowKey={({ id }) => id}
      empty={filtered ? <Empty title="No mission matches" /> : none}
    />
  );
}
