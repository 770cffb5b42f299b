import { Text } from '@mantine/core';
import { useRouter } from 'next/navigation';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { FormDialog, ReasonDialog } from '@/shell/dialogs.tsx';
import { useAction } from '@/shell/use-action.ts';

const SubmitVersion = graphql(`
  mutation SubmitVersion($id: ID!, $note: String) {
    submitVersion(id: $id, note: $note) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const WithdrawVersion = graphql(`
  mutation WithdrawVersion($id: ID!) {
    withdrawVersion(id: $id) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const ApproveVersion = graphql(`
  mutation ApproveVersion($id: ID!, $contentHash: String!, $note: String) {
    approveVersion(id: $id, contentHash: $contentHash, note: $note) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const RejectVersion = graphql(`
  mutation RejectVersion($id: ID!, $reason: String!) {
    rejectVersion(id: $id, reason: $reason) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const RestoreVersion = graphql(`
  mutation RestoreVersion($id: ID!, $note: String) {
    restoreVersion(id: $id, note: $note) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

interface StepProps {
  version: { id: string; number: number; contentHash: string };
  onClose: () => void;
}

function SubmitDialog({ version: { id, number }, onClose }: StepProps): ReactElement {
  const action = useAction(SubmitVersion, { inline: true, done: `Version ${number} is in review` });
  return (
    <ReasonDialog
      title={`Submit version ${number} for review`}
      confirm="Submit for review"
      label="Note for the reviewer"
      optional
      action={action}
      onSubmit={(note) => action.run({ id, note })}
      onClose={onClose}
    />
  );
}

function WithdrawDialog({ version: { id, number }, onClose }: StepProps): ReactElement {
  const action = useAction(WithdrawVersion, { inline: true });
  return (
    <FormDialog
      title={`Withdraw version ${number}`}
      confirm="Withdraw"
      action={action}
      onSubmit={() => action.run({ id })}
      onClose={onClose}
    >
      <Text size="sm">It becomes a draft again, and leaves the reviewers’ inboxes.</Text>
    </FormDialog>
  );
}

function ApproveDialog({ version: { id, number, contentHash }, onClose }: StepProps): ReactElement {
  const action = useAction(ApproveVersion, { inline: true, done: `Version ${number} is approved` });
  return (
    <ReasonDialog
      title={`Approve version ${number}`}
      confirm="Approve"
      label="Note for the record"
      optional
      action={action}
      onSubmit={(note) => action.run({ id, contentHash, note })}
      onClose={onClose}
    >
      <Text size="sm">
        It is verified again against the accepted requests, and becomes the version to fly. Any version
        approved before it is superseded.
      </Text>
    </ReasonDialog>
  );
}

function RejectDialog({ version: { id, number }, onClose }: StepProps): ReactElement {
  const action = useAction(RejectVersion, { inline: true, done: `Version ${number} is rejected` });
  return (
    <ReasonDialog
      title={`Reject version ${number}`}
      confirm="Reject"
      danger
      label="Reason"
      description="Its author will see it."
      action={action}
      onSubmit={(reason) => action.run({ id, reason })}
      onClose={onClose}
    />
  );
}

function RestoreDialog({ version: { id, number }, onClose }: StepProps): ReactElement {
  const action = useAction(RestoreVersion, { inline: true });
  const router = useRouter();

  async function restore(note: string): Promise<unknown> {
    const restored = await action.run({ id, note });
    if (restored) router.push(`/versions/${restored.id}`);
    return restored;
  }

  return (
    <ReasonDialog
      title={`Restore version ${number}`}
      confirm="Restore"
      label="Note for the new version"
      optional
      action={action}
      onSubmit={restore}
      onClose={onClose}
    >
      <Text size="sm">
        This makes a new draft with the same content. Version {number} itself stays as it is.
      </Text>
    </ReasonDialog>
  );
}

export const VERSION_STEPS = {
  submit: { label: 'Submit for review', Dialog: SubmitDialog },
  withdraw: { label: 'Withdraw', Dialog: WithdrawDialog },
  approve: { label: 'Approve', Dialog: ApproveDialog },
  reject: { label: 'Reject', Dialog: RejectDialog },
  restore: { label: 'Restore as a new draft', Dialog: RestoreDialog },
};

export type VersionStep = keyof typeof VERSION_STEPS;

export function StepDialog({ step, ...props }: StepProps & { step: VersionStep }): ReactElement {
  const { Dialog } = VERSION_STEPS[step];
  return <Dialog {...props} />;
}
