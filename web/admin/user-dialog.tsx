import { Radio, Stack, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useCustomerField } from '@/customers/customer-field.tsx';
import type { ManagedUserFragment, PasswordLinkPartsFragment, Role } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';

const INVITE_USER = graphql(`
  mutation InviteUser($name: String!, $email: String!, $role: Role!, $customerId: ID) {
    inviteUser(name: $name, email: $email, role: $role, customerId: $customerId) {
      ...PasswordLinkParts
      ... on Refusal {
        message
      }
    }
  }
`);

const UPDATE_USER = graphql(`
  mutation UpdateUser($id: ID!, $name: String, $email: String, $role: Role, $customerId: ID) {
    updateUser(id: $id, name: $name, email: $email, role: $role, customerId: $customerId) {
      ... on Refusal {
        message
      }
    }
  }
`);

const ROLES: Record<Role, string> = {
  CUSTOMER: 'Sends in requests, and sees only their own organisation’s.',
  ENGINEER: 'Plans missions: merges, solves, reviews and exports.',
  ADMIN: 'An engineer who also manages users and customers.',
};

interface UserDialogProps {
  /** The user to change. Without one, the dialog invites a new one. */
  user?: ManagedUserFragment;
  onInvited?: (link: PasswordLinkPartsFragment) => void;
  onClose: () => void;
}

export function UserDialog({ user, onInvited, onClose }: UserDialogProps): ReactElement {
  const invite = useAction(INVITE_USER, { inline: true });
  const update = useAction(UPDATE_USER, { inline: true });
  const [opened] = useState(user);
  const [role, setRole] = useState(user?.role ?? 'CUSTOMER');
  const customer = useCustomerField({ initialId: user?.customer?.id });

  async function submit(fields: FormFields): Promise<unknown> {
    const customerId = role === 'CUSTOMER' ? await customer.resolve() : null;
    if (customerId === undefined) return undefined;
    const account = { name: fields.text('name'), email: fields.text('email'), role, customerId };
    if (!opened) {
      const link = await invite.run(account);
      if (link) onInvited?.(link);
      return link;
    }
    // Only what was changed here is sent, so that another admin's change to the rest stands.
    const before = { ...opened, customerId: opened.customer?.id ?? null };
    const changed = Object.entries(account).filter(
      ([name, value]) => before[name as keyof typeof account] !== value,
    );
    return update.run({ id: opened.id, ...Object.fromEntries(changed) });
  }

  const { pending, problem } = user ? update : invite;
  return (
    <FormDialog
      title={user ? `Change ${user.name}` : 'Invite a user'}
      confirm={user ? 'Save' : 'Create invitation'}
      action={{ pending: pending || customer.pending, problem }}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput
        name="name"
        label="Name"
        required
        data-autofocus
        autoComplete="off"
        defaultValue={opened?.name}
      />
      <TextInput
        name="email"
        label="Email"
        type="email"
        required
        autoComplete="off"
        defaultValue={opened?.email}
      />
      <Radio.Group
        label="Role"
        description={user?.can.changeRole.reason}
        value={role}
        onChange={(value) => setRole(value as Role)}
      >
        <Stack gap={8} mt={6}>
          {Object.entries(ROLES).map(([value, description]) => (
            <Radio
              key={value}
              value={value}
              label={sentenceCase(value)}
              description={description}
              disabled={user?.can.changeRole.allowed === false}
            />
          ))}
        </Stack>
      </Radio.Group>
      {role === 'CUSTOMER' && customer.field}
    </FormDialog>
  );
}
