import { Button, Group, Loader, Menu, Stack, Text } from '@mantine/core';
import { IconChevronDown, IconDownload } from '@tabler/icons-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Dialog } from '@/shell/dialogs.tsx';
import { notifyDone, notifyProblem } from '@/shell/notify.ts';
import { useAttempt } from '@/shell/use-attempt.ts';
import { download, type Downloaded } from './file-routes.ts';
import { NoteList } from './note-list.tsx';

export function FormatLabel({ name, use }: { name: string; use: string }): ReactElement {
  return (
    <>
      {name}
      <Text size="xs" c="dimmed">
        {use}
      </Text>
    </>
  );
}

export function AlterationsDialog({
  file,
  onClose,
}: {
  file: Downloaded;
  onClose: () => void;
}): ReactElement {
  return (
    <Dialog title="About this export" size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
          <b>{file.fileName}</b> has been downloaded. Read this before you use it. The version itself is
          unchanged.
        </Text>
        <NoteList label="Alterations" notes={file.alterations} />
        <Group justify="flex-end">
          <Button onClick={onClose} data-autofocus>
            Done
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

interface DownloadMenuProps {
  label: string;
  /** The menu's entries, given a function that downloads from a file route. */
  children: (save: (path: string) => void) => ReactNode;
}

/** A menu of downloads that says, after each, what its format had to alter. */
export function DownloadMenu({ label, children }: DownloadMenuProps): ReactElement {
  const action = useAttempt(notifyProblem);
  const [altered, setAltered] = useState<Downloaded>();

  async function save(path: string): Promise<void> {
    const file = await action.run(() => download(path));
    if (file?.alterations.length) setAltered(file);
    else if (file) notifyDone(`Downloaded ${file.fileName}`);
  }

  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="default"
            aria-busy={action.pending}
            leftSection={action.pending ? <Loader size={14} color="gray" /> : <IconDownload size={14} />}
            rightSection={<IconChevronDown size={14} />}
          >
            {label}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>{children((path) => void save(path))}</Menu.Dropdown>
      </Menu>
      {altered && <AlterationsDialog file={altered} onClose={() => setAltered(undefined)} />}
    </>
  );
}
