import { Button, Group, Stack } from '@mantine/core';
import type { ListReading } from '@shared/formats/list/reading.ts';
import { useEffect, useState, type ReactElement } from 'react';
import { Dialog } from '@/shell/dialogs.tsx';
import { Loading, Problem } from '@/shell/states.tsx';
import { openFile, type OpenedFile } from './open-file.ts';
import { Preview } from './preview.tsx';
import type { FileChoices } from './read-file.ts';

export interface ImportProps {
  wordBits: number;
  /** Whether a row may leave its size to a catalogue. */
  sizesOptional?: boolean;
  /** How many rows the request has now. */
  existingRows: number;
  /** The label of the button that takes the list. */
  confirm?: string;
  /** A long list takes a while, in which the user may cancel, or change what is read. */
  onTake: (reading: ListReading, how: 'replace' | 'add', cancelled: AbortSignal) => void | Promise<void>;
  onClose: () => void;
}

interface Opening {
  choices: FileChoices;
  opened?: OpenedFile;
  failure?: string;
}

/** Shows what was understood of a file, and lets the user set it right, before any of it is taken. */
export function ImportDialog({ file, ...props }: ImportProps & { file: File }): ReactElement {
  const { wordBits } = props;
  const [choices, setChoices] = useState<FileChoices>(props.sizesOptional ? { mayLack: 'bits' } : {});
  const [opening, setOpening] = useState<Opening>();
  useEffect(() => {
    const unwanted = new AbortController();
    openFile(file, choices, wordBits, unwanted.signal).then(
      (opened) => setOpening({ choices, opened }),
      // A choice that fails leaves the last preview up, so that the user can choose again.
      (error: Error) => setOpening((last) => ({ choices, ...last, failure: error.message })),
    );
    return () => unwanted.abort();
  }, [file, choices, wordBits]);
  const close = opening?.opened?.close;
  useEffect(() => close, [close]);

  const failed = opening && !opening.opened;
  return (
    <Dialog
      title={`Import ${file.name}`}
      size={failed ? 'md' : '1200px'}
      // In the preview, Escape belongs to the grid, and one press too many must not drop the corrections.
      closeOnEscape={!opening?.opened}
      onClose={props.onClose}
    >
      <Stack gap="xs">
        {!opening && <Loading />}
        <Problem message={opening?.failure} />
        {failed && (
          <Group justify="flex-end">
            <Button variant="default" onClick={props.onClose}>
              Close
            </Button>
          </Group>
        )}
        {opening?.opened && (
          <Preview
            {...props}
            opened={opening.opened}
            onChoose={(choice) => setChoices({ ...opening.choices, ...choice })}
          />
        )}
      </Stack>
    </Dialog>
  );
}
