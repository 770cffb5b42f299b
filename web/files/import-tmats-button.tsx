import { FileInput, Loader, Text } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { useRef, useState, type ReactElement } from 'react';
import { neededPart } from '@shared/formats/chapter10/setup-record.ts';
import { MAX_LIST_BYTES } from '@shared/formats/list/reading.ts';
import type { TmatsReading } from '@shared/formats/tmats/link.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { useAttempt } from '@/shell/use-attempt.ts';
import { chunksOf } from './file-chunks.ts';
import { askFileRoute } from './file-routes.ts';
import { canBeBaseline, LinkPicker } from './link-picker.tsx';

interface Upload {
  name: string;
  /** Of a recording, only the start that holds its setup record. */
  part: Blob;
  reading: TmatsReading;
  link?: string;
}

async function readUpload(file: File): Promise<Upload> {
  const needed = await neededPart(chunksOf(file), MAX_LIST_BYTES);
  if (!needed) throw new Error('A TMATS file or a setup record may have at most 20 MB.');
  const part = file.slice(0, needed.length);
  const reading = (await (await askFileRoute('tmats/read', part)).json()) as TmatsReading;
  const [only, ...others] = reading.links.filter(canBeBaseline);
  return { name: file.name, part, reading, link: others.length === 0 ? only?.name : undefined };
}

async function importBaseline(mapId: string, upload: Upload | undefined): Promise<{ id: string }> {
  if (!upload?.link) throw new Error(upload ? 'Choose a link.' : 'Choose a TMATS file.');
  const query = new URLSearchParams({
    link: upload.link,
    note: `Imported from ${upload.name}, link ${upload.link}.`,
  });
  return (await askFileRoute(`maps/${mapId}/baseline?${query}`, upload.part)).json() as Promise<{
    id: string;
  }>;
}

function ImportDialog({ mapId, onClose }: { mapId: string; onClose: () => void }): ReactElement {
  const router = useRouter();
  const action = useAttempt();
  const [upload, setUpload] = useState<Upload>();
  const latestFile = useRef<File | null>(null);

  async function choose(file: File | null): Promise<void> {
    latestFile.current = file;
    setUpload(undefined);
    const read = file ? await action.run(() => readUpload(file)) : undefined;
    // A large file's answer can arrive after that of one chosen later.
    if (latestFile.current === file) setUpload(read);
  }

  async function submit(): Promise<unknown> {
    const version = await action.run(() => importBaseline(mapId, upload));
    if (version) router.push(`/versions/${version.id}`);
    return version;
  }

  return (
    <FormDialog
      title="Import a baseline from TMATS"
      confirm="Import as a version"
      size="lg"
      action={action}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">
        A link’s layout becomes a version of this map, to compare with, and to solve from with as little moved
        as possible. No request changes.
      </Text>
      <FileInput
        label="TMATS file"
        description="Or a Chapter 10 recording of any size. Only its setup record is sent."
        placeholder="Choose a file"
        rightSection={action.pending && <Loader size={14} color="gray" />}
        onChange={(file) => void choose(file)}
        data-autofocus
      />
      {upload && (
        <LinkPicker
          reading={upload.reading}
          chosen={upload.link}
          onChoose={(link) => setUpload({ ...upload, link })}
        />
      )}
    </FormDialog>
  );
}

/** Opens the dialog that stores a TMATS link as a version of a map, and then goes to that version. */
export function ImportTmatsButton({
  mapId,
  permission,
}: {
  mapId: string;
  permission?: Permission;
}): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <ActionButton
        variant="default"
        leftSection={<IconFileImport size={14} />}
        permission={permission}
        onClick={() => setOpen(true)}
      >
        Import TMATS
      </ActionButton>
      {open && <ImportDialog mapId={mapId} onClose={() => setOpen(false)} />}
    </>
  );
}
