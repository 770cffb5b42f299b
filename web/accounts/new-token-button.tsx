import { Checkbox, Code, NativeSelect, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { formatCount } from '@/shell/format.ts';
import { SecretDialog } from '@/shell/secret-dialog.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';

const CREATE_TOKEN = graphql(`
  mutation CreateApiToken($name: String!, $readOnly: Boolean!, $expiresInDays: Int!, $adminRights: Boolean!) {
    createApiToken(
      name: $name
      readOnly: $readOnly
      expiresInDays: $expiresInDays
      adminRights: $adminRights
    ) {
      ... on NewApiToken {
        secret
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const ACCESS = [
  { value: 'read', label: 'Read-only' },
  { value: 'full', label: 'Full: it can make changes too' },
];
const LIFETIMES = [1, 7, 30, 90, 365].map((days) => ({
  value: String(days),
  label: formatCount(days, 'day'),
}));

export function NewTokenButton(): ReactElement {
  const { can } = useViewer();
  const [asking, setAsking] = useState(false);
  const [secret, setSecret] = useState<string>();
  const create = useAction(CREATE_TOKEN, { inline: true });

  async function submit(fields: FormFields): Promise<unknown> {
    const created = await create.run({
      name: fields.text('name'),
      readOnly: fields.text('access') !== 'full',
      expiresInDays: Number(fields.text('days')),
      adminRights: fields.all('adminRights').length > 0,
    });
    setSecret(created?.secret);
    return created;
  }

  return (
    <>
      <ActionButton variant="default" permission={can.createApiToken} onClick={() => setAsking(true)}>
        New token
      </ActionButton>
      {asking && (
        <FormDialog
          title="New API token"
          confirm="Create token"
          action={create}
          onSubmit={submit}
          onClose={() => setAsking(false)}
        >
          <TextInput
            name="name"
            label="Name"
            description="What it is for. The audit log shows it."
            required
            data-autofocus
          />
          <NativeSelect name="access" label="Access" data={ACCESS} />
          {can.manageUsers.allowed && (
            <Checkbox
              name="adminRights"
              label="With an admin’s rights"
              description="Without them it acts as an engineer. With them and full access, it can add an admin who outlasts it."
            />
          )}
          <NativeSelect name="days" label="Expires after" data={LIFETIMES} defaultValue="30" />
        </FormDialog>
      )}
      {secret && !asking && (
        <SecretDialog
          title="Your new token"
          label="Token"
          secret={secret}
          onClose={() => setSecret(undefined)}
        >
          Send it to <Code>/graphql</Code> in the header <Code>Authorization: Bearer TOKEN</Code>.
        </SecretDialog>
      )}
    </>
  );
}
