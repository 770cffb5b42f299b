import { useState, type ReactElement } from 'react';
import type { ManagedUserFragment, PasswordLinkPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionMenuItem } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { useAction } from '@/shell/use-action.ts';
import { PasswordLinkDialog } from './password-link-dialog.tsx';
import { UserDialog } from './user-dialog.tsx';

graphql(`
  fragment ManagedUser on User {
    id
    name
    email
    role
    status
    hasIdentity
    customer {
      id
      name
    }
    can {
      changeRole {
        ...Allowed
      }
      createPasswordLink {
        ...Allowed
      }
      forgetIdentity {
        ...Allowed
      }
      deactivate {
        ...Allowed
      }
      reactivate {
        ...Allowed
      }
    }
  }
`);

const CREATE_PASSWORD_LINK = graphql(`
  mutation CreatePasswordLink($id: ID!) {
    createPasswordLink(userId: $id) {
      ...PasswordLinkParts
      ... on Refusal {
        message
      }
    }
  }
`);

const DEACTIVATE_USER = graphql(`
  mutation DeactivateUser($id: ID!) {
    deactivateUser(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

const REACTIVATE_USER = graphql(`
  mutation ReactivateUser($id: ID!) {
    reactivateUser(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

const FORGET_IDENTITY = graphql(`
  mutation ForgetIdentity($id: ID!) {
    forgetIdentity(userId: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

export function UserMenu({ user }: { user: ManagedUserFragment }): ReactElement {
  const { id, name, status, can } = user;
  const [dialog, setDialog] = useState<'change' | 'forget' | 'deactivate'>();
  const [link, setLink] = useState<PasswordLinkPartsFragment>();
  const createLink = useAction(CREATE_PASSWORD_LINK);
  const deactivate = useAction(DEACTIVATE_USER, { inline: true });
  const reactivate = useAction(REACTIVATE_USER);
  const forget = useAction(FORGET_IDENTITY, { inline: true });
  const close = (): void => setDialog(undefined);

  return (
    <>
      <MoreMenu label={name}>
        <ActionMenuItem onClick={() => setDialog('change')}>Change name, email or role</ActionMenuItem>
        <ActionMenuItem
          permission={can.createPasswordLink}
          onClick={async () => setLink(await createLink.run({ id }))}
        >
          {status === 'INVITED' ? 'Make a new invitation link' : 'Make a password reset link'}
        </ActionMenuItem>
        {user.hasIdentity && (
          <ActionMenuItem permission={can.forgetIdentity} onClick={() => setDialog('forget')}>
            Forget the single sign-on identity
          </ActionMenuItem>
        )}
        {status === 'DEACTIVATED' ? (
          <ActionMenuItem permission={can.reactivate} onClick={() => reactivate.run({ id })}>
            Reactivate
          </ActionMenuItem>
        ) : (
          <ActionMenuItem permission={can.deactivate} color="red" onClick={() => setDialog('deactivate')}>
            Deactivate
          </ActionMenuItem>
        )}
      </MoreMenu>
      {dialog === 'change' && <UserDialog user={user} onClose={close} />}
      {dialog === 'forget' && (
        <FormDialog
          title={`Forget the identity of ${name}?`}
          confirm="Forget"
          action={forget}
          onSubmit={() => forget.run({ id })}
          onClose={close}
        >
          Their sign-ins and API tokens end. Whoever next comes from the provider with the verified address{' '}
          {user.email} gets this account.
        </FormDialog>
      )}
      {dialog === 'deactivate' && (
        <FormDialog
          title={`Deactivate ${name}?`}
          confirm="Deactivate"
          danger
          action={deactivate}
          onSubmit={() => deactivate.run({ id })}
          onClose={close}
        >
          Their sign-ins and API tokens end at once. Their work stays, and you can reactivate the account
          later.
        </FormDialog>
      )}
      {link && <PasswordLinkDialog link={link} onClose={() => setLink(undefined)} />}
    </>
  );
}
