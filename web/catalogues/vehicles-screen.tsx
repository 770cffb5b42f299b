import { useQuery } from '@apollo/client/react';
import { TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable } from '@/shell/data-table.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { formatNumber } from '@/shell/format.ts';
import { Page, Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';

const VEHICLES = graphql(`
  query Vehicles($search: String, $first: Int, $after: String) {
    vehicles(search: $search, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        id
        name
        catalogue {
          entryCount
        }
      }
    }
  }
`);

const CREATE_VEHICLE = graphql(`
  mutation CreateVehicle($name: String!) {
    createVehicle(name: $name) {
      ... on Vehicle {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

function NewVehicleDialog({ onClose }: { onClose: () => void }): ReactElement {
  const router = useRouter();
  const create = useAction(CREATE_VEHICLE, { inline: true, keepPage: true });

  async function submit(name: string): Promise<unknown> {
    const vehicle = await create.run({ name });
    if (vehicle) router.push(`/vehicles/${vehicle.id}`);
    return vehicle;
  }

  return (
    <FormDialog
      title="New vehicle"
      confirm="Add vehicle"
      action={create}
      onSubmit={(fields) => submit(fields.text('name'))}
      onClose={onClose}
    >
      <TextInput
        name="name"
        label="Name"
        description="The customers of its missions see it."
        required
        data-autofocus
        autoComplete="off"
      />
    </FormDialog>
  );
}

export function VehiclesScreen(): ReactElement {
  const { customer } = useViewer();
  const [search, setSearch] = useState('');
  const [adding, setAdding] = useState(false);
  const paging = usePaging(25, search);
  const query = useQuery(VEHICLES, { variables: { search, ...paging.variables } });
  const none = search ? (
    <Empty title="No vehicle matches" />
  ) : (
    <Empty title="No vehicles yet">
      A vehicle’s catalogue says what each measurement is: its size, units and calibration. In a mission that
      names the vehicle, customers pick names from it and give only a rate.
    </Empty>
  );
  return (
    <Page
      title="Vehicles"
      actions={!customer && <ActionButton onClick={() => setAdding(true)}>New vehicle</ActionButton>}
    >
      <Section
        title="Catalogues"
        flush
        actions={<SearchInput label="Search vehicles" onSearch={setSearch} />}
      >
        <Loaded query={query}>
          {({ vehicles }) => (
            <>
              <DataTable
                columns={[
                  {
                    title: 'Vehicle',
                    cell: ({ id, name }) => <TextLink href={`/vehicles/${id}`}>{name}</TextLink>,
                  },
                  {
                    title: 'Measurements',
                    kind: 'figure',
                    cell: ({ catalogue }) => formatNumber(catalogue.entryCount),
                  },
                ]}
                rows={vehicles.nodes}
                rowKey={({ id }) => id}
                empty={none}
              />
              <Pager paging={paging} page={vehicles} />
            </>
          )}
        </Loaded>
      </Section>
      {adding && <NewVehicleDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
