import { useQuery } from '@apollo/client/react';
import { Badge, Button, Group, Table, VisuallyHidden } from '@mantine/core';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { BitRate, WithRadio } from '@/options/bit-rate.tsx';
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

const HEADINGS = ['Started', 'By', 'Options', 'Outcome', 'Bit rate', 'Time', 'Stored as'];

function RunRow({
  run,
  isShown,
  onShow,
}: {
  run: Run;
  isShown: boolean;
  onShow: (run: Run) => void;
}): ReactElement {
  const frame = run.outcome?.frame ?? run.progress?.frame;
  const show = (): void => {
    onShow(run);
    scrollTo({ top: 0 });
  };
  return (
    <Table.Tr>
      <Table.Td>
        <Time value={run.createdAt} />
      </Table.Td>
      <Table.Td>{run.requestedBy.name}</Table.Td>
      <Table.Td maw={340}>{describeRun(run)}</Table.Td>
      <Table.Td>
        <Group gap={4}>
          <StateBadge state={stateOf(run)} />
          {whyOutOfDate(run) && <StateBadge state="OUT_OF_DATE" title={whyOutOfDate(run)!} />}
        </Group>
      </Table.Td>
      <Table.Td style={{ whiteSpace: 'nowrap' }}>
        <WithRadio of={run.overrides}>{frame && <BitRate value={frame.bitRate} frame={frame} />}</WithRadio>
      </Table.Td>
      <Table.Td style={{ whiteSpace: 'nowrap' }}>{durationOf(run)}</Table.Td>
      <Table.Td>
        {run.version && (
          <TextLink href={`/versions/${run.version.id}`}>Version {run.version.number}</TextLink>
        )}
        {run.trial && <Badge color="gray">Trial</Badge>}
      </Table.Td>
      <Table.Td ta="right">
        <Button variant="default" size="compact-xs" fz="xs" onClick={show}>
          {isShown ? 'Shown above' : 'Show'}
        </Button>
      </Table.Td>
    </Table.Tr>
  );
}

interface RunListProps {
  mapId: string;
  shownId: string;
  onShow: (run: Run) => void;
}

export function RunList({ mapId, shownId, onShow }: RunListProps): ReactElement {
  const paging = usePaging(10);
  const query = useQuery(RunListDocument, { variables: { mapId, ...paging.variables } });
  return (
    <Section flush title="Runs">
      <Loaded query={query}>
        {({ map }) =>
          map && (
            <>
              <Table>
                <Table.Thead>
                  <Table.Tr>
                    {HEADINGS.map((heading) => (
                      <Table.Th key={heading}>{heading}</Table.Th>
                    ))}
                    <Table.Th>
                      <VisuallyHidden>Action</VisuallyHidden>
                    </Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {map.runs.nodes.map((run) => (
                    <RunRow key={run.id} run={run} isShown={run.id === shownId} onShow={onShow} />
                  ))}
                </Table.Tbody>
              </Table>
              <Pager paging={paging} page={map.runs} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}
