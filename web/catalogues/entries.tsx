import { useQuery } from '@apollo/client/react';
import { Menu, Text } from '@mantine/core';
import Link from 'next/link';
import { useState, type ReactElement } from 'react';
import { describeMeaning } from '@shared/model/meaning/compare.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { formatRate } from '@/shell/format.ts';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { EntryDialog, RemoveEntryDialog, type Entry } from './entry-dialog.tsx';
import { coreEntry } from './entry-fields.ts';
import { MeaningLine } from './meaning-line.tsx';

const ENTRIES = graphql(`
  query CatalogueEntries($id: ID!, $search: String, $first: Int, $after: String) {
    vehicle(id: $id) {
      id
      editNumber
      catalogue {
        entries(search: $search, first: $first, after: $after) {
          totalCount
          nextCursor
          nodes {
            ...WholeEntry
          }
        }
      }
    }
  }
`);

const COLUMNS: Column<Entry>[] = [
  {
    title: 'Name',
    width: '32%',
    cell: ({ name, description, restrictedTo }) => (
      <>
        <Text inherit fw={500}>
          {name}
        </Text>
        <Text size="xs" c="dimmed" lineClamp={2}>
          {description}
        </Text>
        {restrictedTo && restrictedTo.length > 0 && (
          <Text size="xs" fw={500}>
            Only for {restrictedTo.map((customer) => customer.name).join(', ')}
          </Text>
        )}
      </>
    ),
  },
  { title: 'Bits', kind: 'figure', width: 60, cell: ({ bits }) => bits },
  { title: 'Units', width: 90, cell: ({ units }) => units },
  { title: 'Meaning', cell: (entry) => <MeaningLine meaning={describeMeaning(coreEntry(entry))} /> },
];

const HIGHEST_RATE: Column<Entry> = {
  title: 'Highest useful rate',
  kind: 'figure',
  cell: ({ maxRate }) => maxRate && formatRate(maxRate),
};

export function Entries({ vehicleId, editable }: { vehicleId: string; editable: boolean }): ReactElement {
  const [search, setSearch] = useState('');
  const paging = usePaging(50, search);
  const query = useQuery(ENTRIES, { variables: { id: vehicleId, search, ...paging.variables } });
  // The entry and the edit that it was read at stay as they were when the dialog opened.
  const [dialog, setDialog] = useState<{ entry?: Entry; baseEdit?: number; removing?: boolean }>();
  const close = (): void => setDialog(undefined);

  const actions = (baseEdit: number): Column<Entry> => ({
    title: 'Actions',
    kind: 'actions',
    cell: (entry) => (
      <MoreMenu label={entry.name}>
        <Menu.Item onClick={() => setDialog({ entry, baseEdit })}>Edit</Menu.Item>
        <Menu.Item component={Link} href={`?${new URLSearchParams({ history: entry.name })}`}>
          History
        </Menu.Item>
        <Menu.Item color="red" onClick={() => setDialog({ entry, baseEdit, removing: true })}>
          Remove
        </Menu.Item>
      </MoreMenu>
    ),
  });

  return (
    <Section
      title="Measurements"
      flush
      actions={
        <>
          <SearchInput label="Search the catalogue" onSearch={setSearch} />
          {editable && (
            <ActionButton variant="default" onClick={() => setDialog({})}>
              New entry
            </ActionButton>
          )}
        </>
      }
    >
      <Loaded query={query}>
        {({ vehicle }) =>
          vehicle && (
            <>
              <DataTable
                columns={[
                  ...COLUMNS,
                  ...(vehicle.catalogue.entries.nodes.some(({ maxRate }) => maxRate) ? [HIGHEST_RATE] : []),
                  ...(editable ? [actions(vehicle.editNumber!)] : []),
                ]}
                rows={vehicle.catalogue.entries.nodes}
                rowKey={({ name }) => name}
                empty={
                  <Empty title={search ? 'No measurement matches' : 'The catalogue is empty'}>
                    {editable &&
                      !search &&
                      'Import a list of names and sizes, or a TMATS file of this vehicle.'}
                  </Empty>
                }
              />
              <Pager paging={paging} page={vehicle.catalogue.entries} />
            </>
          )
        }
      </Loaded>
      {dialog?.removing ? (
        <RemoveEntryDialog
          vehicleId={vehicleId}
          name={dialog.entry!.name}
          baseEdit={dialog.baseEdit!}
          onClose={close}
        />
      ) : (
        dialog && (
          <EntryDialog
            vehicleId={vehicleId}
            entry={dialog.entry}
            baseEdit={dialog.baseEdit}
            onClose={close}
          />
        )
      )}
    </Section>
  );
}
