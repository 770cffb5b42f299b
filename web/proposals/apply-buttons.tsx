import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { describeOverrides } from '@/options/run-options.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog, ReasonDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import { describeProposal, type Proposal } from './proposal.ts';

const APPLY_PROPOSAL = graphql(`
  mutation ApplyProposal($id: ID!, $reason: String) {
    applyProposal(id: $id, reason: $reason) {
      ... on Proposal {
        ...ProposalLine
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const UNDO_PROPOSAL = graphql(`
  mutation UndoProposal($id: ID!) {
    undoProposal(id: $id) {
      ... on Proposal {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface ApplyDialogProps {
  proposal: Proposal;
  confirm?: string;
  /** Hears of the maps that were made for what is too big. */
  onApplied?: (mapIds: (string | undefined)[]) => Promise<unknown>;
  onClose: () => void;
}

export function ApplyDialog({
  proposal,
  confirm = 'Apply',
  onApplied,
  onClose,
}: ApplyDialogProps): ReactElement {
  const { id, run, split } = proposal;
  const apply = useAction(APPLY_PROPOSAL, { inline: true });
  const { timeLimitSeconds, ...constraints } = run.overrides;
  const unlike = describeOverrides(constraints);
  async function submit(reason?: string): Promise<unknown> {
    const applied = await apply.run({ id, reason });
    if (applied) await onApplied?.(applied.split?.tooBig.map(({ map }) => map?.id) ?? []);
    return applied;
  }
  if (split) {
    return (
      <FormDialog
        title="Apply the split"
        confirm={confirm}
        action={apply}
        onSubmit={() => submit()}
        onClose={onClose}
      >
        <Text size="sm">
          This makes {formatCount(split.flights.length + split.tooBig.length, 'map')} with the settings of{' '}
          {run.map.name}
          {unlike.length > 0 && ` (and ${unlike.join(', ')})`}, and stores a draft for each flight that fits.{' '}
          {run.map.name} is retired: it carries no requests until you undo this.
        </Text>
      </FormDialog>
    );
  }
  return (
    <ReasonDialog
      title="Apply the Fit"
      confirm={confirm}
      label="Reason"
      description="Each customer sees it beside their own lines that are cut."
      action={apply}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">
        {describeProposal(proposal)}. The cuts become decisions for {run.map.name} alone, in place of an
        earlier Fit’s, and the map is stored as a draft.
      </Text>
      {unlike.length > 0 && (
        <Text size="sm">
          It was made with {unlike.join(', ')}. The map’s settings stay as they are, so a reviewer must accept
          whatever goes past them.
        </Text>
      )}
    </ReasonDialog>
  );
}

function UndoDialog({ proposal: { id, run, split }, onClose }: ApplyDialogProps): ReactElement {
  const undo = useAction(UNDO_PROPOSAL, { inline: true });
  return (
    <FormDialog
      title={split ? 'Undo the split' : 'Undo the Fit'}
      confirm="Undo"
      action={undo}
      onSubmit={() => undo.run({ id })}
      onClose={onClose}
    >
      <Text size="sm">
        {split
          ? `${run.map.name} carries its requests again. The flights are retired, and keep their versions.`
          : `The decisions for ${run.map.name} go back to what they were. The version stays, but is not fit to fly while it lacks a line.`}
      </Text>
    </FormDialog>
  );
}

export function ApplyOrUndo({ proposal }: { proposal: Proposal }): ReactElement {
  const [dialog, setDialog] = useState<'apply' | 'undo'>();
  const { state, can, run } = proposal;
  const close = (): void => setDialog(undefined);
  return (
    <>
      {state === 'OPEN' && run.status === 'SOLVED' && (
        <ActionButton permission={can.apply} onClick={() => setDialog('apply')}>
          Apply
        </ActionButton>
      )}
      {(state === 'APPLIED' || state === 'REPLACED') && (
        <ActionButton variant="default" permission={can.undo} onClick={() => setDialog('undo')}>
          Undo
        </ActionButton>
      )}
      {dialog === 'apply' && <ApplyDialog proposal={proposal} onClose={close} />}
      {dialog === 'undo' && <UndoDialog proposal={proposal} onClose={close} />}
    </>
  );
}
