import { Checkbox, TextInput } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { errorMessage } from '@/graphql/errors.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { Form, type FormFields } from '@/shell/form.tsx';
import { Loading, Problem } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { postAuth, useAuthAction, useSiteStatus, type SiteStatus, type LinkPreview } from './auth-routes.ts';
import { EntryCard } from './entry-card.tsx';
import { NewPasswordInput } from './new-password-input.tsx';
import { WaysIn } from './ways-in.tsx';

const WORDING = {
  SETUP: {
    title: 'Set up Cyclemap',
    description:
      'Create the first account. It is an admin, who can invite people and do all that an engineer can.',
    confirm: 'Create the admin account',
    renewal: 'If there is no admin yet, restart the server: it prints a new link.',
  },
  INVITE: {
    title: 'Welcome to Cyclemap',
    description: 'Choose a password to finish your account.',
    confirm: 'Create my account',
    renewal: 'Ask the person who invited you for a new one.',
  },
  RESET: {
    title: 'Choose a new password',
    description: 'You will be signed out everywhere else.',
    confirm: 'Set my password',
    renewal: 'Ask your Cyclemap admin for a new one.',
  },
};

/** The token is the address's fragment, which browsers never send, so it reaches no proxy's log. */
const linkToken = (): string => location.hash.slice(1);

/** The page behind a one-time link: first set-up, an invitation or a password reset. */
export function LinkScreen({ purpose }: { purpose: keyof typeof WORDING }): ReactElement {
  const [link, setLink] = useState<LinkPreview | { failure: string }>();
  const status = useSiteStatus();
  useEffect(() => {
    const preview = (): void =>
      void (linkToken() ? postAuth('link', { token: linkToken() }) : Promise.resolve({ valid: false })).then(
        (answer) => setLink(answer as LinkPreview),
        (error: unknown) => setLink({ failure: errorMessage(error) }),
      );
    preview();
    // Pasting a fresh link over a spent one changes only the fragment, which loads no page.
    addEventListener('hashchange', preview);
    return () => removeEventListener('hashchange', preview);
  }, []);

  if (!link || !status) return <Loading />;
  if ('failure' in link)
    return <EntryCard title="This link could not be checked" description={link.failure} />;
  if (link.valid) return <RedeemForm key={link.email} link={link} status={status} />;
  return (
    <EntryCard
      title="This link no longer works"
      description={`It has been used, has expired or was not copied whole. ${WORDING[purpose].renewal}`}
    >
      <TextLink href="/sign-in">Go to sign in</TextLink>
    </EntryCard>
  );
}

function RedeemForm({
  link,
  status,
}: {
  link: LinkPreview & { valid: true };
  status: SiteStatus;
}): ReactElement {
  const redeem = useAuthAction('redeem');
  const { title, description, confirm } = WORDING[link.purpose];
  const first = link.purpose === 'SETUP';

  async function submit(fields: FormFields): Promise<void> {
    const admin = {
      name: fields.text('name'),
      email: fields.text('email'),
      sampleMission: fields.text('sampleMission') !== '',
    };
    const body = { token: linkToken(), password: fields.secret('password'), ...(first && admin) };
    if (await redeem.run(body)) location.replace('/');
  }

  return (
    <EntryCard
      title={title}
      description={status.singleSignOn && !first ? `Your account is ${link.email}.` : description}
    >
      <WaysIn status={first ? { needsSetup: true } : status}>
        <Form onSubmit={submit}>
          {first && <TextInput name="name" label="Name" required autoFocus />}
          <TextInput
            name="email"
            label="Email"
            description={first && 'You sign in with it.'}
            type="email"
            autoComplete="username"
            required

            defaultValue={link.email ?? ''}
            readOnly={!first}
          />
          <NewPasswordInput label="Password" autoFocus={!first} />
          {first && (
            <Checkbox
              name="sampleMission"
              label="Add a sample mission"
              description="Three customers and their requests, to try things on."
              defaultChecked
            />
          )}
          <Problem message={redeem.problem} />
          <ActionButton type="submit" size="sm" loading={redeem.pending}>
            {confirm}
          </ActionButton>
        </Form>
      </WaysIn>
    </EntryCard>
  );
}
