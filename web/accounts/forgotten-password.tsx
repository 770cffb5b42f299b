import { Button, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { useAuthAction } from './auth-routes.ts';

export function ForgottenPassword({
  sendsMail,
  typedEmail,
}: {
  sendsMail: boolean | undefined;
  typedEmail: string;
}): ReactElement {
  const [asking, setAsking] = useState(false);
  const [askedFor, setAskedFor] = useState<string>();
  const ask = useAuthAction('forgot-password');

  async function submit(fields: FormFields): Promise<true | undefined> {
    const email = fields.text('email');
    if (!(await ask.run({ email }))) return undefined;
    setAskedFor(email);
    return true;
  }

  if (!sendsMail) {
    return (
      <Text size="xs" c="dimmed">
        Forgot your password? Ask an admin for a reset link.
      </Text>
    );
  }
  return (
    <>
      <Button variant="subtle" color="gray" onClick={() => setAsking(true)}>
        Forgot your password?
      </Button>
      {askedFor && (
        <Text size="sm" role="status">
          If {askedFor} has a password here, a link to reset it is on its way.
        </Text>
      )}
      {asking && (
        <FormDialog
          title="Reset your password"
          confirm="Mail me a link"
          action={ask}
          onSubmit={submit}
          onClose={() => setAsking(false)}
        >
          <TextInput
            name="email"
            label="Email"
            type="email"
            autoComplete="username"
            defaultValue={typedEmail}
            required
            data-autofocus
          />
        </FormDialog>
      )}
    </>
  );
}
