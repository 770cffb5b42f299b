import { useQuery } from '@apollo/client/react';
import { Alert, Badge, Group, Progress, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { filledRules, requestName, SplitRulesEditor } from '@/over-limit/split-rules.tsx';
import { useStart } from '@/over-limit/use-start.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatBitRate, formatCount, formatNumber, formatPercent } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { isActive } from '@/solves/runs.ts';
import { ApplyDialog } from './apply-buttons.tsx';
import { sameRun, type Proposal } from './proposal.ts';
import { StoppedEarly } from './run-again.tsx';

const REQUESTS_TO_SPLIT = graphql(`
  query RequestsToSplit($mapId: ID!) {
    map(id: $mapId) {
      id
      requests {
        ...NamedRequest
        acceptedRevision {
          id
        }
      }
    }
  }
`);

type Split = NonNullable<Proposal['split']>;
type Flight = Split['flights'][number] & { number: number };

function flightColumns({ limit }: Split, applied: boolean): Column<Flight>[] {
  const columns: Column<Flight>[] = [
    {
      title: 'Flight',
      width: '14%',
      cell: ({ map, number }) =>
        map ? <TextLink href={`/maps/${map.id}`}>{map.name}</TextLink> : `Flight ${number}`,
    },
    {
      title: 'Requests',
      cell: ({ requests }) => requests.map((each) => <div key={each.id}>{requestName(each)}</div>),
    },
    { title: 'Parameters', kind: 'figure', cell: ({ parameterCount }) => formatNumber(parameterCount) },
    { title: 'Bit rate', kind: 'figure', cell: ({ frame }) => formatBitRate(frame.bitRate) },
    {
      title: 'Link in use',
      width: '16%',
      cell: ({ frame }) =>
        limit && (
          <>
            <Progress
              size="sm"
              mb={4}
              aria-label="Share of the link in use"
              value={Math.round((100 * frame.bitRate) / limit)}
            />
            <Dimmed>{formatPercent(1 - frame.bitRate / limit)} to spare</Dimmed>
          </>
        ),
    },
  ];
  const stored: Column<Flight> = {
    title: 'Stored as',
    cell: ({ version }) =>
      version ? (
        <TextLink href={`/versions/${version.id}`}>Version {version.number}</TextLink>
      ) : (
        'Nothing: solve its map'
      ),
  };
  return applied ? [...columns, stored] : columns;
}

function Flights({ proposal: { run, state }, split }: { proposal: Proposal; split: Split }): ReactElement {
  const { flights, optimal, lowerBound, limit } = split;
  const title = `${formatCount(flights.length, 'flight')}${limit ? ` of ${formatBitRate(limit)}` : ''}`;
  return (
    <Section
      flush
      title={isActive(run) ? `Best so far: ${title}` : title}
      description="Each carries every request’s safety lines besides its own requests."
      actions={
        <Badge color={optimal ? 'green' : 'gray'}>
          {optimal ? 'Proven fewest' : `At least ${formatCount(lowerBound, 'flight')}`}
        </Badge>
      }
    >
      <DataTable
        columns={flightColumns(split, state !== 'OPEN')}
        rows={flights.map((flight, index) => ({ ...flight, number: index + 1 }))}
        rowKey={({ number }) => String(number)}
      />
    </Section>
  );
}

/** A Fit needs a map of its own to cut from, which applying the split makes. */
function TooBig({
  proposal,
  split,
  index,
}: {
  proposal: Proposal;
  split: Split;
  index: number;
}): ReactElement {
  const { requests, proven, reason, map } = split.tooBig[index]!;
  const [applying, setApplying] = useState(false);
  const start = useStart('FIT');
  const { state, can } = proposal;
  const names = requests.map(requestName).join(' with ');
  return (
    <Alert
      color="orange"
      p="sm"
      title={proven ? `${names} is too big to fly alone` : `No map was found for ${names} alone`}
    >
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm">
          {reason} A Fit would slow or leave out some of its lines, on a flight of its own.
        </Text>
        {state === 'OPEN' && (
          <ActionButton
            flex="none"
            variant="default"
            permission={can.apply}
            onClick={() => setApplying(true)}
          >
            Apply, and fit it
          </ActionButton>
        )}
        {state === 'APPLIED' && map && (
          <ActionButton flex="none" loading={start.pending} onClick={() => start.run({ mapId: map.id })}>
            Fit {map.name}
          </ActionButton>
        )}
      </Group>
      {applying && (
        <ApplyDialog
          proposal={proposal}
          confirm="Apply, and fit it"
          onApplied={(mapIds) => start.run({ mapId: mapIds[index]! })}
          onClose={() => setApplying(false)}
        />
      )}
    </Alert>
  );
}

function SplitAgain({ proposal }: { proposal: Proposal }): ReactElement {
  const { run, together, apart } = proposal;
  const [rules, setRules] = useState({ together, apart });
  const start = useStart('SPLIT');
  const requests =
    useQuery(REQUESTS_TO_SPLIT, { variables: { mapId: run.map.id } }).data?.map?.requests ?? [];
  return (
    <Section title="Together and apart" description="Rules for the next split.">
      <Stack gap="xs">
        <SplitRulesEditor
          requests={requests.filter(({ acceptedRevision }) => acceptedRevision)}
          rules={rules}
          onChange={setRules}
        />
        <Group justify="flex-end">
          <ActionButton
            variant="default"
            permission={run.map.can.solve}
            loading={start.pending}
            onClick={() => start.run({ ...sameRun(proposal), ...filledRules(rules) })}
          >
            Split again
          </ActionButton>
        </Group>
      </Stack>
    </Section>
  );
}

export function SplitReport({ proposal }: { proposal: Proposal }): ReactElement {
  const { run, state } = proposal;
  const split = run.status === 'SOLVED' || isActive(run) ? proposal.split : null;
  return (
    <>
      <StoppedEarly proposal={proposal} />
      {split?.tooBig.map(({ requests }, index) => (
        <TooBig key={requests[0]!.id} {...{ proposal, split, index }} />
      ))}
      {split && split.flights.length > 0 && <Flights proposal={proposal} split={split} />}
      {!isActive(run) && state !== 'APPLIED' && <SplitAgain proposal={proposal} />}
    </>
  );
}
