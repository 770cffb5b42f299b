import { useApolloClient, useReactiveVar } from '@apollo/client/react';
import { Button, Modal, Stack, Text } from '@mantine/core';
import { useCallback, useEffect, type ReactElement } from 'react';
import { signInExpired } from '@/graphql/connection.ts';
import { refreshPage } from '@/graphql/refresh.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { useSiteStatus } from './auth-routes.ts';
import { SignInForm } from './sign-in-form.tsx';
import { signOut } from './sign-out.ts';
import { SIGNED_IN_CHANNEL, WaysIn } from './ways-in.tsx';

const ABOVE_OTHER_DIALOGS = 350;

/** Asks for a sign-in over the page, so that whatever was typed into the page is still there afterwards. */
export function RenewSignIn(): ReactElement {
  return (
    <Modal
      title="Sign in again"
      opened={useReactiveVar(signInExpired)}
      onClose={() => undefined}
      withCloseButton={false}
      zIndex={ABOVE_OTHER_DIALOGS}
      overlayProps={{ blur: 8 }}
    >
      <Renewal />
    </Modal>
  );
}

function Renewal(): ReactElement {
  const client = useApolloClient();
  const { email } = useViewer();
  const status = useSiteStatus();
  const resume = useCallback((): void => {
    signInExpired(false);
    void refreshPage(client);
  }, [client]);
  useEffect(() => {
    const channel = new BroadcastChannel(SIGNED_IN_CHANNEL);
    channel.onmessage = resume;
    return () => channel.close();
  }, [resume]);

  return (
    <Stack gap="sm">
      <Text size="sm">Your sign-in has ended. The page is as you left it.</Text>
      <WaysIn status={status ?? { needsSetup: false }} newTab>
        <SignInForm email={email} onSignedIn={resume} />
      </WaysIn>
      <Button variant="subtle" onClick={signOut}>
        Use another account
      </Button>
    </Stack>
  );
}
