import { useFragment, useQuery } from '@apollo/client/react';
import { TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { Picker, PICKER_PAGE } from '@/shell/picker.tsx';
import { Loaded, Problem } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';

export const CUSTOMER_CHOICES = graphql(`
  query CustomerChoices($search: String, $first: Int) {
    customers(search: $search, first: $first) {
      totalCount
      nodes {
        id
        name
      }
    }
  }
`);

const CHOICE = graphql(`
  fragment CustomerChoice on Customer {
    id
    name
  }
`);

export const CREATE_CUSTOMER = graphql(`
  mutation CreateCustomer($name: String!) {
    createCustomer(name: $name) {
      ... on Customer {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const NEW_CUSTOMER = 'new';

export interface CustomerField {
  field: ReactElement;
  /** The chosen customer's id, after creating them if they are new. Undefined if that was refused. */
  resolve: () => Promise<string | undefined>;
  pending: boolean;
}

interface CustomerFieldOptions {
  initialId?: string;
  /** Customers that are not offered. */
  except?: string[];
}

/** A choice of customer in a form. An admin can add one on the spot, rather than leave for the admin pages. */
export function useCustomerField({ initialId, except = [] }: CustomerFieldOptions = {}): CustomerField {
  const mayAdd = useViewer().can.manageCustomers.allowed;
  const [search, setSearch] = useState('');
  const query = useQuery(CUSTOMER_CHOICES, { variables: { search, first: PICKER_PAGE } });
  const create = useAction(CREATE_CUSTOMER, { inline: true });
  const [picked, setPicked] = useState(initialId);
  const [newName, setNewName] = useState('');

  const { nodes: customers = [], totalCount = 0 } = (query.data ?? query.previousData)?.customers ?? {};
  // The page that names the first choice has loaded it, and it need not be among those that are listed.
  const { data: initial } = useFragment({
    fragment: CHOICE,
    from: initialId ? { __typename: 'Customer', id: initialId } : null,
  });
  const offered = [
    ...customers,
    ...(initialId && initial?.name ? [{ id: initialId, name: initial.name }] : []),
  ].filter(({ id }) => id === picked || !except.includes(id));
  const choice =
    picked ?? (mayAdd && offered.length === 0 && !search && totalCount <= PICKER_PAGE ? NEW_CUSTOMER : '');

  async function resolve(): Promise<string | undefined> {
    if (choice !== NEW_CUSTOMER) return choice || undefined;
    setPicked(NEW_CUSTOMER);
    const created = await create.run({ name: newName.trim() });
    // Should the rest of the form be refused, the next try must not add the customer again.
    if (created) setPicked(created.id);
    return created?.id;
  }

  const select = (
    <Picker
      label="Customer"
      description={!mayAdd && 'An admin adds customers to this list.'}
      required
      data-autofocus
      value={choice}
      onChange={setPicked}
      onSearch={setSearch}
      total={totalCount}
      choices={[
        { value: '', label: 'Choose…', disabled: true },
        ...offered.map(({ id, name }) => ({ value: id, label: name })),
        ...(mayAdd ? [{ value: NEW_CUSTOMER, label: 'Add a new customer…' }] : []),
      ]}
    />
  );
  const nameInput = (
    <TextInput
      label="Name of the new customer"
      description="The team or organisation that wants the measurements."
      required
      value={newName}
      onChange={(event) => setNewName(event.currentTarget.value)}
    />
  );
  const field = (
    <Loaded query={query}>
      {() => (
        <>
          {select}
          {choice === NEW_CUSTOMER && nameInput}
          <Problem message={create.problem} />
        </>
      )}
    </Loaded>
  );
  return { field, resolve, pending: create.pending };
}
