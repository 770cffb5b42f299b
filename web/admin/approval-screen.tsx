import { useQuery } from '@apollo/client/react';
import { Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { formatTime } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Loaded } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { AdminPage } from './admin-page.tsx';

const WAIVER = graphql(`
  query Waiver {
    site {
      selfApprovalWaiver {
        reason
        grantedBy
        grantedAt
      }
    }
  }
`);

const SET_WAIVER = graphql(`
  mutation SetWaiver($waived: Boolean!, $reason: String) {
    setSelfApprovalWaiver(waived: $waived, reason: $reason) {
      ... on Refusal {
        message
      }
    }
  }
`);

export function ApprovalScreen(): ReactElement {
  const { manageSite } = useViewer().can;
  const query = useQuery(WAIVER);
  const [asking, setAsking] = useState(false);
  const grant = useAction(SET_WAIVER, { inline: true });
  const end = useAction(SET_WAIVER);
  return (
    <AdminPage>
      <Section title="Who may approve a version">
        <Loaded query={query}>
          {({ site: { selfApprovalWaiver: waiver } }) => (
            <Stack gap="xs" align="flex-start" maw={640}>
              <Text fw={600}>
                {waiver
                  ? 'Authors may approve their own versions.'
                  : 'The approver must be another engineer than the author.'}
              </Text>
              <Text size="sm">
                {waiver
                  ? `${waiver.grantedBy} waived the second engineer on ${formatTime(waiver.grantedAt)}: “${waiver.reason}”`
                  : 'A site with one engineer can waive this. The waiver goes into the audit log, and into the record of each version approved under it.'}
              </Text>
              <ActionButton
                variant="default"
                permission={manageSite}
                loading={end.pending}
                onClick={() => (waiver ? end.run({ waived: false }) : setAsking(true))}
              >
                {waiver ? 'Require a second engineer again' : 'Waive the second engineer'}
              </ActionButton>
            </Stack>
          )}
        </Loaded>
      </Section>
      {asking && (
        <ReasonDialog
          title="Let authors approve their own versions?"
          label="Reason"
          description="It is recorded with every such approval."
          confirm="Waive"
          action={grant}
          onSubmit={(reason) => grant.run({ waived: true, reason })}
          onClose={() => setAsking(false)}
        />
      )}
    </AdminPage>
  );
}
