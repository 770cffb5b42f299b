import { useQuery } from '@apollo/client/react';
import { Badge, Button, NativeSelect, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { FittedLinesQuery, LineFate } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { IMMUTABLE } from '@/graphql/refresh.ts';
import { PriorityBadge } from '@/merging/priority-badge.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { formatCost, formatRate } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import type { Wish, Wishes } from './wishes.tsx';

const FITTED_LINES = graphql(`
  query FittedLines(
    $id: ID!
    $fates: [LineFate!]
    $customerId: ID
    $search: String
    $first: Int!
    $after: String
  ) {
    proposal(id: $id) {
      id
      lines(fates: $fates, customerId: $customerId, search: $search, first: $first, after: $after) {
        totalCount
        nextCursor
        nodes {
          name
          parameter
          priority
          rate
          bitsPerSecond
          fate
          actualRate
          customer {
            id
            name
          }
          request {
            id
          }
        }
      }
    }
  }
`);

type Line = NonNullable<FittedLinesQuery['proposal']>['lines']['nodes'][number];

const VIEWS: Record<string, LineFate[] | null> = {
  'Slowed or left out': ['SLOWED', 'LEFT_OUT'],
  Slowed: ['SLOWED'],
  'Left out': ['LEFT_OUT'],
  'At full rate': ['FULL_RATE'],
  'All lines': null,
};

function Fate({ fate, actualRate }: Line): ReactElement {
  if (fate === 'FULL_RATE') return <>At full rate</>;
  return actualRate ? (
    <Badge color="yellow">Slowed to {formatRate(actualRate)}</Badge>
  ) : (
    <Badge color="orange">Left out</Badge>
  );
}

function columnsFor(wishes: Wishes): Column<Line>[] {
  function toggle({ parameter }: Line, wish: Wish, label: string): ReactElement {
    const pressed = wishes.all.get(parameter) === wish;
    return (
      <Button
        size="compact-xs"
        fz="xs"
        ml={6}
        variant={pressed ? 'filled' : 'default'}
        aria-pressed={pressed}
        aria-label={`${label} ${parameter}`}
        onClick={() => wishes.set(parameter, pressed ? undefined : wish)}
      >
        {label}
      </Button>
    );
  }
  return [
    {
      title: 'Customer',
      cell: ({ customer, request }) => <TextLink href={`/requests/${request.id}`}>{customer.name}</TextLink>,
    },
    {
      title: 'Line',
      cell: ({ name }) => (
        <Text span inherit ff="monospace" fw={600} style={{ overflowWrap: 'normal' }}>
          {name}
        </Text>
      ),
    },
    { title: 'Priority', cell: ({ priority }) => <PriorityBadge priority={priority} /> },
    { title: 'Asked for', kind: 'figure', cell: ({ rate }) => formatRate(rate) },
    { title: 'Cost', kind: 'figure', cell: ({ bitsPerSecond }) => formatCost(bitsPerSecond) },
    { title: 'Would fly', cell: (line) => <Fate {...line} /> },
    {
      title: 'For the next Fit',
      kind: 'actions',
      cell: (line) =>
        line.priority !== 'safety' && (
          <>
            {toggle(line, 'protect', 'Protect')}
            {toggle(line, 'giveUp', 'Give up')}
          </>
        ),
    },
  ];
}

interface FittedLinesProps {
  id: string;
  customers: { id: string; name: string }[];
  customerId: string;
  onCustomer: (id: string) => void;
  wishes: Wishes;
}

export function FittedLines({
  id,
  customers,
  customerId,
  onCustomer,
  wishes,
}: FittedLinesProps): ReactElement {
  const [view, setView] = useState('Slowed or left out');
  const [search, setSearch] = useState('');
  const filter = { fates: VIEWS[view], customerId: customerId || null, search };
  const paging = usePaging(50, JSON.stringify(filter));
  const query = useQuery(FITTED_LINES, { ...IMMUTABLE, variables: { id, ...filter, ...paging.variables } });
  return (
    <Section
      flush
      title="Lines"
      actions={
        <>
          <NativeSelect
            size="xs"
            aria-label="Which lines"
            data={Object.keys(VIEWS)}
            value={view}
            onChange={(event) => setView(event.currentTarget.value)}
          />
          <NativeSelect
            size="xs"
            maw={170}
            aria-label="Whose lines"
            data={[
              { value: '', label: 'All customers' },
              ...customers.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            value={customerId}
            onChange={(event) => onCustomer(event.currentTarget.value)}
          />
          <SearchInput label="Search lines" onSearch={setSearch} />
        </>
      }
    >
      <Loaded query={query}>
        {({ proposal }) =>
          proposal && (
            <>
              <DataTable
                columns={columnsFor(wishes)}
                rows={proposal.lines.nodes}
                rowKey={({ request, name }) => `${request.id} ${name}`}
                empty={<Empty title="No line matches" />}
              />
              <Pager paging={paging} page={proposal.lines} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}
