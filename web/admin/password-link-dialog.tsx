import type { ReactElement } from 'react';
import type { PasswordLinkPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { formatTime } from '@/shell/format.ts';
import { SecretDialog } from '@/shell/secret-dialog.tsx';

graphql(`
  fragment PasswordLinkParts on PasswordLink {
    path
    mailed
    expiresAt
    user {
      id
      name
      status
    }
  }
`);

interface PasswordLinkDialogProps {
  link: PasswordLinkPartsFragment;
  onClose: () => void;
}

export function PasswordLinkDialog({ link, onClose }: PasswordLinkDialogProps): ReactElement {
  const { path, mailed, expiresAt, user } = link;
  return (
    <SecretDialog
      title={`${user.status === 'INVITED' ? 'Invitation' : 'Password reset'} for ${user.name}`}
      label="Link"
      // The address that the admin uses is known to work, which the server's idea of its own may not.
      secret={location.origin + path}
      onClose={onClose}
    >
      {mailed
        ? 'A mail is on its way to them. If it does not arrive, pass this link on.'
        : 'Pass this link on.'}{' '}
      It lets whoever has it set the password, once, until {formatTime(expiresAt)}.
    </SecretDialog>
  );
}
