import { useApolloClient, useReactiveVar } from '@apollo/client/react';
import { Button, Modal, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { signInExpired } from '@/graphql/connection.ts';
import { refreshPage } from '@/graphql/refresh.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { SignInForm } from './sign-in-form.tsx';
import { signOut } from './sign-out.ts';

const ABOVE_OTHER_DIALOGS = 350;

/** Asks for the password over the page, so that whatever was typed into the page is still there afterwards. */
export function RenewSignIn(): ReactElement {
  const client = useApolloClient();
  const { email } = useViewer();
  function resume(): void {
    signInExpired(false);
    void refreshPage(client);
  }
  return (
    <Modal
      title="Sign in again"
      opened={useReactiveVar(signInExpired)}
      onClose={() => undefined}
      withCloseButton={false}
      zIndex={ABOVE_OTHER_DIALOGS}
      overlayProps={{ blur: 8 }}
    >
      <Stack gap="sm">
        <Text size="sm">Your sign-in has ended. The page is as you left it.</Text>
        <SignInForm email={email} onSignedIn={resume} />
        <Button variant="subtle" onClick={signOut}>
          Use another account
        </Button>
      </Stack>
    </Modal>
  );
}
