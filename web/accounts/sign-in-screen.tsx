import { Button } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import { useEffect, useState, type ReactElement } from 'react';
import { Loading } from '@/shell/states.tsx';
import { Problem } from '@/shell/states.tsx';
import { useSiteStatus } from './auth-routes.ts';
import { EntryCard } from './entry-card.tsx';
import { ForgottenPassword } from './forgotten-password.tsx';
import { pageAfterSignIn } from './return-address.ts';
import { SignInForm } from './sign-in-form.tsx';
import { SIGNED_IN_CHANNEL, WaysIn } from './ways-in.tsx';

const SINGLE_SIGN_ON_PROBLEMS = new Map([
  ['unreachable', 'The sign-in provider could not be reached. Try again, or tell an admin.'],
  ['expired', 'That sign-in took too long, or began in another tab or browser. Try again.'],
  [
    'refused',
    'The provider did not confirm your sign-in. If you did not cancel it, an admin can find the cause in the server’s log.',
  ],
  [
    'unverified',
    'The provider gave no verified email address for you, so your account cannot be found. Ask an admin.',
  ],
  ['uninvited', 'Nobody has been invited under your email address. Ask an admin for an invitation.'],
  ['deactivated', 'This account is deactivated. Ask an admin.'],
  ['taken', 'The account with your email address belongs to another identity at the provider. Ask an admin.'],
]);

const goOn = (): void => location.replace(pageAfterSignIn(location.href));

export function SignInScreen(): ReactElement {
  const status = useSiteStatus();
  const query = useSearchParams();
  const [rescuing, setRescuing] = useState(false);
  const [typedEmail, setTypedEmail] = useState('');
  const result = query.get('sso') ?? '';
  useEffect(() => {
    if (result !== 'signed-in') return;
    new BroadcastChannel(SIGNED_IN_CHANNEL).postMessage(null);
    goOn();
  }, [result]);

  if (!status || result === 'signed-in') return <Loading />;
  if (status.needsSetup) {
    return (
      <EntryCard
        title="Cyclemap has no accounts yet"
        description="Open the set-up link that the server printed in its terminal when it started. It creates the first admin. If the link is lost, restart the server for a new one."
      />
    );
  }
  return (
    <EntryCard title="Sign in">
      <Problem message={SINGLE_SIGN_ON_PROBLEMS.get(result)} />
      <WaysIn status={{ ...status, passwordsOff: status.passwordsOff && !rescuing }} next={query.get('next')}>
        <SignInForm onSignedIn={goOn} onEmail={setTypedEmail} />
        <ForgottenPassword typedEmail={typedEmail} sendsMail={status.sendsMail && !status.passwordsOff} />
      </WaysIn>
      {status.singleSignOn && status.passwordsOff && !rescuing && (
        <Button variant="subtle" color="gray" onClick={() => setRescuing(true)}>
          I have a password from the server’s command line
        </Button>
      )}
    </EntryCard>
  );
}
