import { TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import type { ReactElement } from 'react';
import { useCustomerField, type CustomerField } from '@/customers/customer-field.tsx';
import { graphql } from '@/graphql/generated/index.ts';
import type { Mission } from '@/missions/mission-page.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { useAction } from '@/shell/use-action.ts';

const CREATE_REQUEST = graphql(`
  mutation StartRequest($missionId: ID!, $customerId: ID, $title: String!) {
    createRequest(missionId: $missionId, customerId: $customerId, title: $title) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface NewRequestProps {
  mission: Mission;
  onClose: () => void;
}

/** Starts a draft and opens it. Staff also say whose request it is. */
export function NewRequestDialog(props: NewRequestProps): ReactElement {
  return props.mission.planning ? <OnBehalfDialog {...props} /> : <TitleDialog {...props} />;
}

function OnBehalfDialog(props: NewRequestProps): ReactElement {
  const invited = props.mission.planning!.customers;
  const customer = useCustomerField({ initialId: invited.length === 1 ? invited[0]!.id : undefined });
  return <TitleDialog {...props} customer={customer} />;
}

function TitleDialog({
  mission,
  customer,
  onClose,
}: NewRequestProps & { customer?: CustomerField }): ReactElement {
  const router = useRouter();
  const create = useAction(CREATE_REQUEST, { inline: true, keepPage: true });

  async function submit(fields: FormFields): Promise<unknown> {
    const customerId = customer ? await customer.resolve() : null;
    if (customerId === undefined) return undefined;
    const request = await create.run({ missionId: mission.id, customerId, title: fields.text('title') });
    if (request) router.push(`/requests/${request.id}`);
    return request;
  }

  return (
    <FormDialog
      title="New request"
      confirm="Start request"
      action={{ ...create, pending: create.pending || Boolean(customer?.pending) }}
      onSubmit={submit}
      onClose={onClose}
    >
      {customer?.field}
      <TextInput
        name="title"
        label="Title"
        description="On the next page you upload a spreadsheet, paste cells or type the list."
        placeholder="Wing accelerometers"
        required
        data-autofocus
        autoComplete="off"
      />
    </FormDialog>
  );
}
