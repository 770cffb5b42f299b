import { Text } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { Loading } from '@/shell/states.tsx';
import { needsSetup } from './auth-routes.ts';
import { EntryCard } from './entry-card.tsx';
import { pageAfterSignIn } from './return-address.ts';
import { SignInForm } from './sign-in-form.tsx';

export function SignInScreen(): ReactElement {
  const [unclaimed, setUnclaimed] = useState<boolean>();
  useEffect(() => {
    // If the server is out of reach, the form says so when it is used.
    needsSetup().then(setUnclaimed, () => setUnclaimed(false));
  }, []);

  if (unclaimed === undefined) return <Loading />;
  if (unclaimed) {
    return (
      <EntryCard
        title="Cyclemap has no accounts yet"
        description="Open the set-up link that the server printed in its terminal when it started. It creates the first admin. If the link is lost, restart the server for a new one."
      />
    );
  }
  return (
    <EntryCard title="Sign in">
      <SignInForm onSignedIn={() => location.replace(pageAfterSignIn(location.href))} />
      <Text size="xs" c="dimmed">
        Forgot your password? Ask an admin for a reset link.
      </Text>
    </EntryCard>
  );
}
