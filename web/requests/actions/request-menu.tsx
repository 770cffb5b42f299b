import { Button, Menu, Text, TextInput } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionMenuItem } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { useAction } from '@/shell/use-action.ts';
import type { RequestDraft } from '../draft/request-draft.ts';
import type { PageRequest } from '../request-query.ts';
import { CopyDialog } from './copy-dialog.tsx';
import { useSavedAction } from './use-saved-action.ts';

const RENAME = graphql(`
  mutation RenameRequest($id: ID!, $baseEdit: Int!, $title: String!) {
    saveRequest(id: $id, baseEdit: $baseEdit, title: $title) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const WITHDRAW = graphql(`
  mutation WithdrawRequest($id: ID!) {
    withdrawRequest(id: $id) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export interface RequestDialogProps {
  request: PageRequest;
  draft: RequestDraft;
  onClose: () => void;
}

function RenameDialog({ request: { id, title }, draft, onClose }: RequestDialogProps): ReactElement {
  const rename = useAction(RENAME, { inline: true });
  const action = useSavedAction(draft, rename);
  return (
    <FormDialog
      title="Rename the request"
      confirm="Rename"
      action={action}
      onClose={onClose}
      onSubmit={(fields) =>
        action.afterSaving((baseEdit) => rename.run({ id, baseEdit, title: fields.text('title') }))
      }
    >
      <TextInput name="title" label="Title" required defaultValue={title} data-autofocus />
    </FormDialog>
  );
}

function WithdrawDialog({ request: { id, acceptedRevision }, onClose }: RequestDialogProps): ReactElement {
  const withdraw = useAction(WITHDRAW, { done: 'Withdrawn', inline: true });
  return (
    <FormDialog
      title="Withdraw the request"
      confirm="Withdraw"
      danger
      action={withdraw}
      onClose={onClose}
      onSubmit={() => withdraw.run({ id })}
    >
      <Text size="sm">
        {acceptedRevision ? 'Its accepted parameters will no longer be planned for. ' : ''}
        The list is kept, and can be submitted again.
      </Text>
    </FormDialog>
  );
}

const DIALOGS = { rename: RenameDialog, copy: CopyDialog, withdraw: WithdrawDialog };

export function RequestMenu({ request, draft }: Omit<RequestDialogProps, 'onClose'>): ReactElement {
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const OpenDialog = open && DIALOGS[open];
  const { can } = request;
  return (
    <>
      <Menu>
        <Menu.Target>
          <Button variant="default" rightSection={<IconChevronDown size={14} />}>
            More
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <ActionMenuItem permission={can.edit} onClick={() => setOpen('rename')}>
            Rename
          </ActionMenuItem>
          <ActionMenuItem permission={can.copy} onClick={() => setOpen('copy')}>
            Copy to a mission
          </ActionMenuItem>
          <ActionMenuItem permission={can.withdraw} color="red" onClick={() => setOpen('withdraw')}>
            Withdraw
          </ActionMenuItem>
        </Menu.Dropdown>
      </Menu>
      {OpenDialog && <OpenDialog request={request} draft={draft} onClose={() => setOpen(undefined)} />}
    </>
  );
}
