import { FileInput, NumberInput, Text } from '@mantine/core';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { FormDialog } from '@/shell/dialogs.tsx';
import { useAttempt } from '@/shell/use-attempt.ts';
import { ReadingProgress } from './reading-progress.tsx';
import { MOST_GIGABYTES, uploadRecording, type KeptCheck } from './upload.ts';

interface CheckDialogProps {
  versionId: string;
  onChecked: (check: KeptCheck, file: File) => void;
  onClose: () => void;
}

/** Closing it cancels the check. */
export function CheckDialog({ versionId, onChecked, onClose }: CheckDialogProps): ReactElement {
  const action = useAttempt();
  const [file, setFile] = useState<File | null>(null);
  const [sent, setSent] = useState(0);
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function check(channel: string): Promise<KeptCheck> {
    if (!file) throw new Error('Choose a recording.');
    setSent(0);
    running.current = new AbortController();
    const upload = { file, channel: channel === '' ? undefined : Number(channel) };
    const kept = await uploadRecording(versionId, upload, setSent, running.current.signal);
    onChecked(kept, file);
    return kept;
  }

  return (
    <FormDialog
      title="Check a recording"
      confirm="Check"
      action={action}
      onSubmit={async (fields) =>
        action.pending ? undefined : action.run(() => check(fields.text('channel')))
      }
      onClose={onClose}
    >
      <Text size="sm">
        The server compares the recorded PCM and its setup record with this version. It keeps the result, with
        the file’s name and hash, but not the recording.
      </Text>
      <FileInput
        label="Chapter 10 recording"
        description={`Up to ${MOST_GIGABYTES} GB.`}
        placeholder="Choose a file"
        disabled={action.pending}
        onChange={setFile}
        data-autofocus
      />
      <NumberInput
        name="channel"
        label="Channel"
        description="Without one, those that the setup record gives this version’s frame are checked."
        placeholder="Optional"
        max={65_535}
        allowNegative={false}
        allowDecimal={false}
        readOnly={action.pending}
        hideControls
      />
      {action.pending && file && <ReadingProgress label="Checked" done={sent} of={file.size} />}
    </FormDialog>
  );
}
