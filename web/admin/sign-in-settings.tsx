import { useQuery } from '@apollo/client/react';
import { Code, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { Section } from '@/shell/page.tsx';
import { Loaded } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { AdminPage } from './admin-page.tsx';

const SIGN_IN_SETTINGS = graphql(`
  query SignInSettings {
    site {
      passwordsOff
      singleSignOnIssuer
      can {
        switchPasswords {
          ...Allowed
        }
      }
    }
  }
`);

const SET_PASSWORDS_OFF = graphql(`
  mutation SetPasswordsOff($off: Boolean!) {
    setPasswordsOff(off: $off) {
      ... on Refusal {
        message
      }
    }
  }
`);

export function SignInSettings(): ReactElement {
  const query = useQuery(SIGN_IN_SETTINGS);
  const [asking, setAsking] = useState(false);
  const turnOff = useAction(SET_PASSWORDS_OFF, { inline: true });
  const turnOn = useAction(SET_PASSWORDS_OFF);
  return (
    <AdminPage>
      <Section title="How people sign in">
        <Loaded query={query}>
          {({ site: { passwordsOff, singleSignOnIssuer: issuer, can } }) => (
            <Stack gap="xs" align="flex-start" maw={640}>
              <Text fw={600}>
                {passwordsOff
                  ? 'By single sign-on only.'
                  : issuer
                    ? 'By single sign-on, or with a password.'
                    : 'With a password.'}
              </Text>
              <Text size="sm">
                {issuer
                  ? `The provider is ${issuer}. It signs in invited accounts only, and their roles are set here.`
                  : 'For single sign-on, start the server with the settings of an OpenID Connect provider. The manual names them.'}
              </Text>
              <ActionButton
                variant="default"
                permission={can.switchPasswords}
                loading={turnOn.pending}
                onClick={() => (passwordsOff ? turnOn.run({ off: false }) : setAsking(true))}
              >
                Turn passwords {passwordsOff ? 'on' : 'off'}
              </ActionButton>
            </Stack>
          )}
        </Loaded>
      </Section>
      {asking && (
        <FormDialog
          title="Turn passwords off?"
          confirm="Turn off"
          action={turnOff}
          onSubmit={() => turnOff.run({ off: true })}
          onClose={() => setAsking(false)}
        >
          Whoever signed in with a password must sign in again. API tokens go on working. If the provider ever
          fails, <Code>cyclemap reset-password</Code> on the server lets an admin back in.
        </FormDialog>
      )}
    </AdminPage>
  );
}
