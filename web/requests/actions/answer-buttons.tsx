import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { RevisionSummaryFragment as Revision } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { formatBitRate, formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import type { PageRequest } from '../request-query.ts';

const ACCEPT = graphql(`
  mutation AcceptRequest($id: ID!, $revision: Int!, $note: String) {
    acceptRequest(id: $id, revision: $revision, note: $note) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const RETURN = graphql(`
  mutation ReturnRequest($id: ID!, $revision: Int!, $reason: String!) {
    returnRequest(id: $id, revision: $revision, reason: $reason) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface AnswerProps {
  request: PageRequest;
  /** As it was when the dialog opened: the server refuses an answer if a later one has come since. */
  revision: Revision;
  onClose: () => void;
}

function AcceptDialog({
  request: { id, customer, acceptedRevision },
  revision,
  onClose,
}: AnswerProps): ReactElement {
  const accept = useAction(ACCEPT, { done: 'Accepted', inline: true });
  const replaces = acceptedRevision && acceptedRevision.id !== revision.id;
  return (
    <ReasonDialog
      title={`Accept revision ${revision.number}`}
      confirm="Accept"
      label={`Note for ${customer.name}`}
      optional
      action={accept}
      onClose={onClose}
      onSubmit={(note) => accept.run({ id, revision: revision.number, note })}
    >
      <Text size="sm">
        The merge takes its {formatCount(revision.lineCount, 'parameter')} (
        {formatBitRate(revision.bitsPerSecond)})
        {replaces && ` in place of revision ${acceptedRevision.number}`}. You can leave out single lines or
        change their rates there.
      </Text>
    </ReasonDialog>
  );
}

function ReturnDialog({ request: { id, customer }, revision, onClose }: AnswerProps): ReactElement {
  const giveBack = useAction(RETURN, { done: 'Returned', inline: true });
  return (
    <ReasonDialog
      title={`Return revision ${revision.number}`}
      confirm="Return"
      label="Reason"
      description={`${customer.name} sees this. Say what should change.`}
      action={giveBack}
      onClose={onClose}
      onSubmit={(reason) => giveBack.run({ id, revision: revision.number, reason })}
    />
  );
}

/** An engineer's two answers to a submitted revision. */
export function AnswerButtons({ request }: { request: PageRequest }): ReactElement {
  const [answer, setAnswer] = useState<{ accept: boolean; revision: Revision }>();
  const { can, latestRevision } = request;
  const open = (accept: boolean): void =>
    setAnswer(latestRevision ? { accept, revision: latestRevision } : undefined);
  const AnswerDialog = answer?.accept ? AcceptDialog : ReturnDialog;
  return (
    <>
      <ActionButton variant="default" permission={can.return} onClick={() => open(false)}>
        Return
      </ActionButton>
      <ActionButton permission={can.accept} onClick={() => open(true)}>
        Accept
      </ActionButton>
      {answer && (
        <AnswerDialog request={request} revision={answer.revision} onClose={() => setAnswer(undefined)} />
      )}
    </>
  );
}
