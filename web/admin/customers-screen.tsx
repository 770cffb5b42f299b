import { useQuery } from '@apollo/client/react';
import { TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { CREATE_CUSTOMER } from '@/customers/customer-field.tsx';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty, Loaded } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { AdminPage } from './admin-page.tsx';

const CUSTOMERS = graphql(`
  query Customers($search: String, $first: Int, $after: String) {
    customers(search: $search, first: $first, after: $after) {
      totalCount
      nextCursor
      nodes {
        id
        name
      }
    }
  }
`);

const RENAME_CUSTOMER = graphql(`
  mutation RenameCustomer($id: ID!, $name: String!) {
    renameCustomer(id: $id, name: $name) {
      ... on Refusal {
        message
      }
    }
  }
`);

interface Customer {
  id: string;
  name: string;
}

export function CustomersScreen(): ReactElement {
  const { manageCustomers } = useViewer().can;
  const [search, setSearch] = useState('');
  const [editing, setEditing] = useState<{ customer?: Customer }>();
  const paging = usePaging(50, search);
  const query = useQuery(CUSTOMERS, { variables: { search, ...paging.variables } });

  const columns: Column<Customer>[] = [
    { title: 'Name', cell: ({ name }) => name },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (customer) => (
        <ActionButton
          variant="default"
          size="compact-xs"
          permission={manageCustomers}
          onClick={() => setEditing({ customer })}
        >
          Rename
        </ActionButton>
      ),
    },
  ];

  return (
    <AdminPage>
      <Section
        title="Customers"
        description="The teams that ask for measurements. Each sees only its own requests."
        flush
        actions={
          <>
            <SearchInput label="Search customers" onSearch={setSearch} />
            <ActionButton permission={manageCustomers} onClick={() => setEditing({})}>
              New customer
            </ActionButton>
          </>
        }
      >
        <Loaded query={query}>
          {({ customers }) => (
            <>
              <DataTable
                columns={columns}
                rows={customers.nodes}
                rowKey={({ id }) => id}
                empty={<Empty title={search ? 'No customer matches' : 'No customers yet'} />}
              />
              <Pager paging={paging} page={customers} />
            </>
          )}
        </Loaded>
      </Section>
      {editing && <CustomerDialog {...editing} onClose={() => setEditing(undefined)} />}
    </AdminPage>
  );
}

function CustomerDialog({ customer, onClose }: { customer?: Customer; onClose: () => void }): ReactElement {
  const create = useAction(CREATE_CUSTOMER, { inline: true });
  const rename = useAction(RENAME_CUSTOMER, { inline: true });
  const save = (name: string): Promise<unknown> =>
    customer ? rename.run({ id: customer.id, name }) : create.run({ name });
  return (
    <FormDialog
      title={customer ? 'Rename the customer' : 'New customer'}
      confirm={customer ? 'Rename' : 'Add customer'}
      action={customer ? rename : create}
      onSubmit={(fields) => save(fields.text('name'))}
      onClose={onClose}
    >
      <TextInput name="name" label="Name" required data-autofocus defaultValue={customer?.name} />
    </FormDialog>
  );
}
