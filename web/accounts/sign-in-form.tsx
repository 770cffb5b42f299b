import { PasswordInput, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { ActionButton } from '@/shell/action-button.tsx';
import { Form, type FormFields } from '@/shell/form.tsx';
import { Problem } from '@/shell/states.tsx';
import { useAuthAction } from './auth-routes.ts';

interface SignInFormProps {
  /** Fixes the account, when a sign-in is being renewed. */
  email?: string;
  onSignedIn: () => void;
  onEmail?: (typed: string) => void;
}

export function SignInForm({ email, onSignedIn, onEmail }: SignInFormProps): ReactElement {
  const signIn = useAuthAction('sign-in');
  async function submit(fields: FormFields): Promise<void> {
    if (await signIn.run({ email: fields.text('email'), password: fields.secret('password') })) onSignedIn();
  }
  return (
    <Form onSubmit={submit}>
      <TextInput
        name="email"
        label="Email"
        type="email"
        autoComplete="username"
        required

        autoFocus={!email}
        defaultValue={email}
        readOnly={Boolean(email)}
        onChange={(event) => onEmail?.(event.currentTarget.value)}
      />
      <PasswordInput
        name="password"
        label="Password"
        autoComplete="current-password"
        required

        data-autofocus
      />
      <Problem message={signIn.problem} />
      <ActionButton type="submit" size="sm" loading={signIn.pending}>
        Sign in
      </ActionButton>
    </Form>
  );
}
