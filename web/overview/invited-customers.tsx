import { Badge, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useCustomerField } from '@/customers/customer-field.tsx';
import { graphql } from '@/graphql/generated/index.ts';
import type { Mission, Planning } from '@/missions/mission-page.tsx';
import { ActionButton, ActionMenuItem } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { Section } from '@/shell/page.tsx';
import { useAction } from '@/shell/use-action.ts';

const INVITE_CUSTOMER = graphql(`
  mutation InviteCustomer($missionId: ID!, $customerId: ID!) {
    inviteCustomer(missionId: $missionId, customerId: $customerId) {
      ... on Refusal {
        message
      }
    }
  }
`);

const REMOVE_CUSTOMER = graphql(`
  mutation RemoveCustomer($missionId: ID!, $customerId: ID!) {
    removeCustomer(missionId: $missionId, customerId: $customerId) {
      ... on Refusal {
        message
      }
    }
  }
`);

interface InvitedCustomersProps {
  mission: Mission;
  planning: Planning;
  onInvite: () => void;
}

export function InvitedCustomers({ mission, planning, onInvite }: InvitedCustomersProps): ReactElement {
  const { customers, yetToSubmit } = planning;
  const isLate = mission.requestsDue !== null && new Date(`${mission.requestsDue}T23:59:59`) < new Date();
  const remove = useAction(REMOVE_CUSTOMER);
  return (
    <Section
      title="Customers"
      actions={
        <ActionButton variant="default" permission={mission.can.edit} onClick={onInvite}>
          Invite
        </ActionButton>
      }
    >
      <Stack gap={4}>
        {customers.length === 0 && (
          <Text size="sm" c="dimmed">
            Nobody is invited yet. A customer sees the mission only once invited.
          </Text>
        )}
        {customers.map(({ id, name }) => (
          <Group key={id} justify="space-between" wrap="nowrap">
            <Text size="sm" mr="auto">
              {name}
            </Text>
            {yetToSubmit.some((customer) => customer.id === id) && (
              <Badge color={isLate ? 'orange' : 'gray'} flex="none">
                {isLate ? 'Overdue' : 'Yet to submit'}
              </Badge>
            )}
            <MoreMenu label={name}>
              <ActionMenuItem
                permission={mission.can.edit}
                onClick={() => remove.run({ missionId: mission.id, customerId: id })}
              >
                Take back the invitation
              </ActionMenuItem>
            </MoreMenu>
          </Group>
        ))}
      </Stack>
    </Section>
  );
}

export function InviteCustomerDialog(props: { planning: Planning; onClose: () => void }): ReactElement {
  const { planning, onClose } = props;
  const invite = useAction(INVITE_CUSTOMER, { inline: true });
  const customer = useCustomerField({ except: planning.customers.map(({ id }) => id) });

  async function submit(): Promise<unknown> {
    const customerId = await customer.resolve();
    return customerId && invite.run({ missionId: planning.id, customerId });
  }

  return (
    <FormDialog
      title="Invite a customer"
      confirm="Invite"
      action={{ ...invite, pending: invite.pending || customer.pending }}
      onSubmit={submit}
      onClose={onClose}
    >
      {customer.field}
      <Text size="sm" c="dimmed">
        The mission appears in the inbox of each of the customer’s users. An admin gives people their
        accounts, under Admin.
      </Text>
    </FormDialog>
  );
}
