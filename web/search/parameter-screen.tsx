import { useQuery } from '@apollo/client/react';
import { Badge, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ParameterHistoryQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatCount, formatRate } from '@/shell/format.ts';
import { Page, Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { Time } from '@/shell/time.tsx';
import { useViewer } from '@/shell/viewer.tsx';

const HISTORY = graphql(`
  query ParameterHistory($name: String!, $first: Int, $after: String) {
    parameterHistory(name: $name, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        mission {
          id
          name
        }
        asks {
          rate
          accepted
          request {
            id
            title
            customer {
              id
              name
            }
          }
        }
        flights {
          name
          rate
          flight {
            mapName
            versionId
            versionNumber
            ready
            approvedAt
          }
        }
      }
    }
  }
`);

type Use = ParameterHistoryQuery['parameterHistory']['nodes'][number];

function Flights({ use, asked }: { use: Use; asked: string }): ReactElement {
  const isStaff = !useViewer().customer;
  if (use.flights.length === 0)
    return (
      <Text inherit c="dimmed">
        On no approved version
      </Text>
    );
  return (
    <Stack gap={6}>
      {use.flights.map(({ name, rate, flight: { mapName, versionId, versionNumber, ready, approvedAt } }) => {
        const version = `${mapName}, version ${versionNumber}`;
        const href = `/versions/${versionId}?${new URLSearchParams({ parameter: name })}`;
        return (
          <div key={`${versionId} ${name}`}>
            <Group gap={6}>
              <b>{formatRate(rate)}</b>
              {name !== asked && `as ${name}`}
              {!ready && <Badge color="red">No longer fit to fly</Badge>}
            </Group>
            <Dimmed>
              {isStaff ? (
                <TextLink href={href} underline="always">
                  {version}
                </TextLink>
              ) : (
                version
              )}{' '}
              · approved <Time value={approvedAt} />
            </Dimmed>
          </div>
        );
      })}
    </Stack>
  );
}

function Asks({ use: { asks } }: { use: Use }): ReactElement {
  if (asks.length === 0)
    return (
      <Text inherit c="dimmed">
        In no request now
      </Text>
    );
  return (
    <Stack gap={2}>
      {asks.map(({ rate, accepted, request: { id, title, customer } }) => (
        <div key={id}>
          {formatRate(rate)}{' '}
          <Text span size="xs" c="dimmed" mx={4}>
            <TextLink href={`/requests/${id}`} underline="always">
              {title}
            </TextLink>{' '}
            · {customer.name}
          </Text>
          {!accepted && <Badge color="gray">Not accepted</Badge>}
        </div>
      ))}
    </Stack>
  );
}

/** On which flights a parameter flew, and how fast. */
export function ParameterScreen({ name }: { name: string }): ReactElement {
  const paging = usePaging(10);
  const query = useQuery(HISTORY, { variables: { name, ...paging.variables } });
  const columns: Column<Use>[] = [
    {
      title: 'Mission',
      cell: ({ mission }) => (
        <TextLink href={`/missions/${mission.id}`} fw={500}>
          {mission.name}
        </TextLink>
      ),
    },
    { title: 'Flies at', cell: (use) => <Flights use={use} asked={name} /> },
    { title: 'Asked for', cell: (use) => <Asks use={use} /> },
  ];
  return (
    <Page
      title={name}
      description="Where this parameter is asked for, and the rate that each approved version gives it."
    >
      <Loaded query={query}>
        {({ parameterHistory: history }) => (
          <Section flush title={formatCount(history.totalCount, 'mission')}>
            <DataTable
              columns={columns}
              rows={history.nodes}
              rowKey={({ mission }) => mission.id}
              empty={<Empty title="No mission has this parameter">Case matters in a name.</Empty>}
            />
            <Pager paging={paging} page={history} />
          </Section>
        )}
      </Loaded>
    </Page>
  );
}
