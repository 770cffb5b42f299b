import type { ReactElement } from 'react';
import type { PasswordLinkPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { formatTime } from '@/shell/format.ts';
import { SecretDialog } from '@/shell/secret-dialog.tsx';

graphql(`
  fragment PasswordLinkParts on PasswordLink {
    path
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
  const { path, expiresAt, user } = link;
  return (
    <SecretDialog
      title={`${user.status === 'INVITED' ? 'Invitation' : 'Password reset'} for ${user.name}`}
      label="Link"
      // The address that the admin uses is known to work, which the server's idea of its own may not.
      secret={location.origin + path}
      onClose={onClose}
    >
      Pass this link on. It lets whoever has it set the password, once, until {formatTime(expiresAt)}.
    </SecretDialog>
  );
}
