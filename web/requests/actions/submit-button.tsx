import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import type { DraftState, RequestDraft } from '../draft/request-draft.ts';
import type { ListCheck } from '../editor/check-list.ts';
import { plainLines } from '../editor/edit-lines.ts';
import type { PageRequest } from '../request-query.ts';
import { useSavedAction } from './use-saved-action.ts';

const SUBMIT = graphql(`
  mutation SubmitRequest($id: ID!, $baseEdit: Int!, $note: String) {
    submitRequest(id: $id, baseEdit: $baseEdit, note: $note) {
      ... on ParameterRequest {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface SubmitProps {
  request: PageRequest;
  draft: RequestDraft;
  state: DraftState;
  check: ListCheck;
}

/** The server's word is about the lines as last saved, and typing may be ahead of that. */
function permissionOf({ request: { can }, state, check }: SubmitProps): Permission {
  if (!can.edit.allowed) return can.edit;
  if (check.problems.length > 0) {
    return {
      allowed: false,
      reason: `Mend the ${formatCount(check.problems.length, 'problem')} in the list first.`,
    };
  }
  return state.unsaved && check.parameterCount > 0 ? can.edit : can.submit;
}

function SubmitDialog({
  request,
  draft,
  check,
  onClose,
}: SubmitProps & { onClose: () => void }): ReactElement {
  const submit = useAction(SUBMIT, { done: 'Submitted', inline: true });
  const action = useSavedAction(draft, submit);
  const { id, mission, acceptedRevision } = request;
  return (
    <ReasonDialog
      title="Submit the request"
      confirm="Submit"
      label="Note for the engineer"
      optional
      action={action}
      onClose={onClose}
      onSubmit={(note) => {
        draft.change(plainLines(draft.getState().history.present, mission.wordBits));
        return action.afterSaving((baseEdit) => submit.run({ id, baseEdit, note }));
      }}
    >
      <Text size="sm">
        An engineer will accept or return this list of {formatCount(check.parameterCount, 'parameter')}.{' '}
        {acceptedRevision
          ? `Until it is accepted, revision ${acceptedRevision.number} stays in force.`
          : 'You can still change it afterwards.'}
      </Text>
    </ReasonDialog>
  );
}

export function SubmitButton(props: SubmitProps & { primary: boolean }): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <ActionButton
        variant={props.primary ? 'filled' : 'default'}
        permission={permissionOf(props)}
        onClick={() => setOpen(true)}
      >
        Submit
      </ActionButton>
      {open && <SubmitDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
