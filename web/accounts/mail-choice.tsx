import { useQuery } from '@apollo/client/react';
import { Radio, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import type { MailChoice } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { Section } from '@/shell/page.tsx';
import { useAction } from '@/shell/use-action.ts';

const CHOICE = graphql(`
  query OwnMailChoice {
    viewer {
      id
      mailChoice
    }
  }
`);

const SET_CHOICE = graphql(`
  mutation SetMailChoice($choice: MailChoice!) {
    setMailChoice(choice: $choice) {
      ... on Viewer {
        id
        mailChoice
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const LABELS: Record<MailChoice, string> = {
  ALL: 'All my news',
  PERSONAL: 'Only when I am mentioned, or asked for a review',
  NONE: 'No news',
};

/** Nothing on a site that sends no mail. */
export function MailChoiceSection(): ReactElement | null {
  const choice = useQuery(CHOICE).data?.viewer?.mailChoice;
  const set = useAction(SET_CHOICE, { done: 'Your choice is saved.', keepPage: true });
  if (!choice) return null;
  return (
    <Section title="Mail" description="Your inbox here has all your news, whatever you choose.">
      <Radio.Group
        label="Send me by mail"
        value={choice}
        onChange={(next) => void set.run({ choice: next as MailChoice })}
      >
        <Stack gap="xs" mt={6}>
          {Object.entries(LABELS).map(([value, label]) => (
            <Radio key={value} value={value} label={label} />
          ))}
        </Stack>
      </Radio.Group>
    </Section>
  );
}
