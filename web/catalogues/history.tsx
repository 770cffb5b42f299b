import { useQuery } from '@apollo/client/react';
import { Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { Dialog } from '@/shell/dialogs.tsx';
import { formatNumber } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { Time } from '@/shell/time.tsx';
import type { ChangedEntriesFragment } from '@/graphql/generated/graphql.ts';
import { ChangeTable } from './change-table.tsx';

graphql(`
  fragment ChangedEntries on EntryChangePage {
    totalCount
    nextCursor
    nodes {
      name
      details
      before {
        name
      }
      after {
        name
      }
    }
  }
`);

const HISTORY = graphql(`
  query CatalogueHistory(
    $id: ID!
    $search: String
    $first: Int
    $after: String
    $entries: Int
    $entriesAfter: String
  ) {
    vehicle(id: $id) {
      id
      history(search: $search, first: $first, after: $after) {
        totalCount
        nextCursor
        nodes {
          number
          authorName
          createdAt
          note
          summary
          entries(first: $entries, after: $entriesAfter) {
            ...ChangedEntries
          }
        }
      }
    }
  }
`);

const ENTRIES_SHOWN = 5;

function ChangedEntries({ page }: { page: ChangedEntriesFragment }): ReactElement {
  return (
    <ChangeTable
      changes={page.nodes.map(({ name, details, before, after }) => ({
        name,
        details,
        kind: !before ? 'added' : after ? 'changed' : 'removed',
      }))}
    />
  );
}

interface WholeChangeProps {
  vehicleId: string;
  number: number;
  search: string;
  onClose: () => void;
}

function WholeChange({ vehicleId, number, search, onClose }: WholeChangeProps): ReactElement {
  const paging = usePaging(50);
  const { first: entries, after: entriesAfter } = paging.variables;
  // The history's cursor is the number of the change before which it goes on.
  const query = useQuery(HISTORY, {
    variables: { id: vehicleId, search, first: 1, after: String(number + 1), entries, entriesAfter },
  });
  return (
    <Dialog title={`Change ${number}`} size="1000px" onClose={onClose}>
      <Loaded query={query}>
        {({ vehicle }) =>
          vehicle?.history?.nodes.map(({ entries: page }) => (
            <div key={number}>
              <ChangedEntries page={page} />
              <Pager paging={paging} page={page} />
            </div>
          ))
        }
      </Loaded>
    </Dialog>
  );
}

export function History({
  vehicleId,
  initialSearch,
}: {
  vehicleId: string;
  initialSearch: string;
}): ReactElement {
  const [search, setSearch] = useState(initialSearch);
  const [opened, setOpened] = useState<number>();
  const paging = usePaging(10, search);
  const query = useQuery(HISTORY, {
    variables: { id: vehicleId, search, entries: ENTRIES_SHOWN, ...paging.variables },
  });
  return (
    <Section
      title="History"
      description="Newest first."
      flush
      actions={<SearchInput label="Search by name" initial={initialSearch} onSearch={setSearch} />}
    >
      <Loaded query={query}>
        {({ vehicle }) =>
          vehicle?.history && (
            <>
              {vehicle.history.totalCount === 0 && (
                <Empty title={search ? 'No change matches' : 'No changes yet'} />
              )}
              {vehicle.history.nodes.map(({ number, authorName, createdAt, note, summary, entries }) => (
                <Stack key={number} gap={4} pt="sm" pb="xs" role="group" aria-label={`Change ${number}`}>
                  <Group px="sm" gap="xs" justify="space-between">
                    <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
                      <b>
                        Change {number}: {summary}
                      </b>{' '}
                      · {authorName} · <Time value={createdAt} />
                      {note && ` · ${note}`}
                    </Text>
                    {entries.nextCursor && (
                      <ActionButton variant="default" size="compact-xs" onClick={() => setOpened(number)}>
                        Show all {formatNumber(entries.totalCount)}
                      </ActionButton>
                    )}
                  </Group>
                  <ChangedEntries page={entries} />
                </Stack>
              ))}
              <Pager paging={paging} page={vehicle.history} />
            </>
          )
        }
      </Loaded>
      {opened && (
        <WholeChange
          vehicleId={vehicleId}
          number={opened}
          search={search}
          onClose={() => setOpened(undefined)}
        />
      )}
    </Section>
  );
}
