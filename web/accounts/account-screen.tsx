import { useQuery } from '@apollo/client/react';
import { PasswordInput, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { Form, type FormFields } from '@/shell/form.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { notifyDone } from '@/shell/notify.ts';
import { Page, Section } from '@/shell/page.tsx';
import { Problem } from '@/shell/states.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { ApiTokens } from './api-tokens.tsx';
import { useAuthAction } from './auth-routes.ts';
import { MailChoiceSection } from './mail-choice.tsx';
import { NewPasswordInput } from './new-password-input.tsx';

const HAS_PASSWORD = graphql(`
  query HasPassword {
    viewer {
      id
      hasPassword
    }
  }
`);

export function AccountScreen(): ReactElement {
  const { name, email, role, customer } = useViewer();
  const hasPassword = useQuery(HAS_PASSWORD).data?.viewer?.hasPassword;
  return (
    <Page
      title="Your account"
      width="narrow"
      description={`${name} · ${email} · ${customer?.name ?? sentenceCase(role)}`}
    >
      {hasPassword && (
        <Section title="Password" description="Changing it signs you out everywhere else.">
          <PasswordForm />
        </Section>
      )}
      <MailChoiceSection />
      <ApiTokens />
    </Page>
  );
}

function PasswordForm(): ReactElement {
  const change = useAuthAction('change-password');
  async function submit(fields: FormFields): Promise<void> {
    const passwords = { currentPassword: fields.secret('current'), newPassword: fields.secret('password') };
    if (!(await change.run(passwords))) return;
    fields.reset();
    notifyDone('Your password is changed.');
  }
  return (
    <Form onSubmit={submit}>
      <Stack gap="sm" maw={380}>
        <PasswordInput name="current" label="Current password" autoComplete="current-password" required />
        <NewPasswordInput label="New password" />
      </Stack>
      <Problem message={change.problem} />
      <div>
        <ActionButton type="submit" variant="default" loading={change.pending}>
          Change password
        </ActionButton>
      </div>
    </Form>
  );
}
