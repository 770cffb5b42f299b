import { useQuery } from '@apollo/client/react';
import { Badge, Button, Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { BitRate, WithRadio } from '@/options/bit-rate.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { describeRun, durationOf, stateOf, whyOutOfDate, type Run } from './runs.ts';

const RunListDocument = graphql(`
  query RunList($mapId: ID!, $first: Int!, $after: String) {
    map(id: $mapId) {
      id
      runs(first: $first, after: $after) {
        totalCount
        nextCursor
        nodes {
          ...RunDetails
        }
      }
    }
  }
`);

function rateCell({ outcome, progress, overrides }: Run): ReactNode {
  const frame = outcome?.frame ?? progress?.frame;
  return <WithRadio of={overrides}>{frame && <BitRate value={frame.bitRate} frame={frame} />}</WithRadio>;
}

const COLUMNS: Column<Run>[] = [
  { title: 'Started', cell: ({ createdAt }) => <Time value={createdAt} /> },
  { title: 'By', cell: ({ requestedBy }) => requestedBy.name },
  { title: 'Options', cell: describeRun },
  {
    title: 'Outcome',
    cell: (run) => (
      <Group gap={4}>
        <StateBadge state={stateOf(run)} />
        {whyOutOfDate(run) && <StateBadge state="OUT_OF_DATE" title={whyOutOfDate(run)!} />}
      </Group>
    ),
  },
  { title: 'Bit rate', kind: 'figure', cell: rateCell },
  { title: 'Time', kind: 'figure', cell: durationOf },
  {
    title: 'Stored as',
    cell: ({ version, trial }) => (
      <>
        {version && <TextLink href={`/versions/${version.id}`}>Version {version.number}</TextLink>}
        {trial && <Badge color="gray">Trial</Badge>}
      </>
    ),
  },
];

interface RunListProps {
  mapId: string;
  shownId: string;
  onShow: (run: Run) => void;
}

export function RunList({ mapId, shownId, onShow }: RunListProps): ReactElement {
  const paging = usePaging(10);
  const query = useQuery(RunListDocument, { variables: { mapId, ...paging.variables } });
  const show = (run: Run): void => {
    onShow(run);
    scrollTo({ top: 0 });
  };
  const action: Column<Run> = {
    title: 'Action',
    kind: 'actions',
    cell: (run) => (
      <Button variant="default" size="compact-xs" fz="xs" onClick={() => show(run)}>
        {run.id === shownId ? 'Shown above' : 'Show'}
      </Button>
    ),
  };
  return (
    <Section flush title="Runs">
      <Loaded query={query}>
        {({ map }) =>
          map && (
            <>
              <DataTable columns={[...COLUMNS, action]} rows={map.runs.nodes} rowKey={({ id }) => id} />
              <Pager paging={paging} page={map.runs} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}
