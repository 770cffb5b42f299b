import { Checkbox, NativeSelect, Stack, Text } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement, type ReactNode } from 'react';
import { useReaders } from '@/comments/readers.tsx';
import { FormDialog, ReasonDialog } from '@/shell/dialogs.tsx';
import { useAction, type Action } from '@/shell/use-action.ts';
import { departuresIn, FindingList, useFindings } from './findings.tsx';
import {
  ApproveVersion,
  ReissueVersion,
  RejectVersion,
  RestoreVersion,
  SubmitVersion,
  WithdrawVersion,
} from './step-mutations.ts';

interface StepProps {
  version: { id: string; number: number; contentHash: string };
  onClose: () => void;
}

function SubmitDialog({ version: { id, number }, onClose }: StepProps): ReactElement {
  const action = useAction(SubmitVersion, { inline: true, done: `Version ${number} is in review` });
  const fitness = useFindings(id);
  const engineers = useReaders({ versionId: id });
  const [reviewerId, setReviewerId] = useState('');
  return (
    <ReasonDialog
      title={`Submit version ${number} for review`}
      confirm="Submit for review"
      label="Note for the reviewer"
      optional
      action={action}
      onSubmit={(note) => action.run({ id, note, reviewerId: reviewerId || undefined })}
      onClose={onClose}
    >
      {fitness && <FindingList fitness={fitness} approved={false} />}
      {engineers.length > 0 && (
        <NativeSelect
          label="Ask"
          data={[
            { value: '', label: 'Any other engineer' },
            ...engineers.map(({ id: value, name: label }) => ({ value, label })),
          ]}
          value={reviewerId}
          onChange={(event) => setReviewerId(event.currentTarget.value)}
        />
      )}
    </ReasonDialog>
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
  const fitness = useFindings(id);
  const departures = departuresIn(fitness);
  const departuresHash = fitness?.departuresHash;
  // Ticks hold for the departures as they were read, so after a change they must be ticked again.
  const [ticked, setTicked] = useState({ departuresHash, settings: [] as string[] });
  const acceptDepartures = ticked.departuresHash === departuresHash ? ticked.settings : [];
  return (
    <ReasonDialog
      title={`Approve version ${number}`}
      confirm="Approve"
      label="Note for the record"
      optional
      action={action}
      onSubmit={(note) => action.run({ id, contentHash, note, acceptDepartures, departuresHash })}
      onClose={onClose}
    >
      <Text size="sm">
        It is checked again against the accepted requests and the settings, and becomes the version to fly.
        Any version approved before it is superseded.
      </Text>
      {fitness && <FindingList fitness={fitness} approved={false} withoutDepartures />}
      {departures.length > 0 && (
        <Checkbox.Group
          label="It departs from the settings. Accept each departure to approve it."
          value={acceptDepartures}
          onChange={(settings) => setTicked({ departuresHash, settings })}
        >
          <Stack gap="xs" mt={6}>
            {departures.map(({ setting, message }) => (
              <Checkbox key={setting} value={setting!} label={message} required />
            ))}
          </Stack>
        </Checkbox.Group>
      )}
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

interface NewDraftProps extends StepProps {
  verb: string;
  action: Omit<Action<never, never>, 'run'> & {
    run: (variables: { id: string; note: string }) => Promise<{ id: string } | undefined>;
  };
  children: ReactNode;
}

function NewDraftDialog({
  version: { id, number },
  onClose,
  verb,
  action,
  children,
}: NewDraftProps): ReactElement {
  const router = useRouter();
  async function make(note: string): Promise<unknown> {
    const draft = await action.run({ id, note });
    if (draft) router.push(`/versions/${draft.id}`);
    return draft;
  }
  return (
    <ReasonDialog
      title={`${verb} version ${number}`}
      confirm={verb}
      label="Note for the new version"
      optional
      action={action}
      onSubmit={make}
      onClose={onClose}
    >
      <Text size="sm">
        {children} Version {number} itself stays as it is.
      </Text>
    </ReasonDialog>
  );
}

function RestoreDialog(props: StepProps): ReactElement {
  return (
    <NewDraftDialog {...props} verb="Restore" action={useAction(RestoreVersion, { inline: true })}>
      This makes a new draft with the same content.
    </NewDraftDialog>
  );
}

function ReissueDialog(props: StepProps): ReactElement {
  return (
    <NewDraftDialog {...props} verb="Reissue" action={useAction(ReissueVersion, { inline: true })}>
      This makes a new draft in which nothing moves, with the units and calibrations that are asked for now.
    </NewDraftDialog>
  );
}

export const VERSION_STEPS = {
  submit: { label: 'Submit for review', Dialog: SubmitDialog },
  withdraw: { label: 'Withdraw', Dialog: WithdrawDialog },
  approve: { label: 'Approve', Dialog: ApproveDialog },
  reject: { label: 'Reject', Dialog: RejectDialog },
  restore: { label: 'Restore as a new draft', Dialog: RestoreDialog },
  reissue: { label: 'Reissue', Dialog: ReissueDialog },
};

export type VersionStep = keyof typeof VERSION_STEPS;

export function StepDialog({ step, ...props }: StepProps & { step: VersionStep }): ReactElement {
  const { Dialog } = VERSION_STEPS[step];
  return <Dialog {...props} />;
}
