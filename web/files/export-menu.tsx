import { Menu, NumberInput, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { FormDialog } from '@/shell/dialogs.tsx';
import { DownloadMenu, FormatLabel } from './download-menu.tsx';
import { download, useFileAction } from './file-routes.ts';

const FORMATS = [
  { format: 'tmats', name: 'TMATS', use: 'For the encoder and the ground station' },
  { format: 'xtce', name: 'XTCE', use: 'For open ground systems, such as Yamcs' },
  { format: 'xlsx', name: 'Excel workbook', use: 'The frame, the parameters and a summary' },
  { format: 'csv', name: 'CSV', use: 'A row for each placement' },
  { format: 'json', name: 'Map file', use: 'For the command line and scripts' },
];

function TestStreamDialog({ path, onClose }: { path: string; onClose: () => void }): ReactElement {
  const action = useFileAction();
  return (
    <FormDialog
      title="PCM test stream"
      confirm="Download"
      action={action}
      onClose={onClose}
      onSubmit={(fields) =>
        action.run(() => download(path, `?${new URLSearchParams({ seconds: fields.text('seconds') })}`))
      }
    >
      <Text size="sm">
        Real frames, with the sync pattern and the frame ID, in which every parameter climbs through its valid
        values. The workbook and the CSV give each parameter’s first value.
      </Text>
      <NumberInput
        name="seconds"
        label="Length in seconds"
        description="Rounded up to whole major frames."
        defaultValue={10}
        allowNegative={false}
        hideControls
        required
        data-autofocus
      />
    </FormDialog>
  );
}

interface ExportMenuProps {
  versionId: string;
  approved: boolean;
  fit: boolean;
}

/** Every export of a saved version, for engineers. */
export function ExportMenu({ versionId, approved, fit }: ExportMenuProps): ReactElement {
  const [askingLength, setAskingLength] = useState(false);
  const path = `versions/${versionId}`;
  return (
    <>
      <DownloadMenu label="Export">
        {(save) => (
          <>
            {!approved && <Menu.Label>Not approved: every file is marked DRAFT</Menu.Label>}
            {!fit && <Menu.Label>Not fit to fly: every file says so, and why</Menu.Label>}
            {FORMATS.map(({ format, ...label }) => (
              <Menu.Item key={format} onClick={() => save(`${path}/${format}`)}>
                <FormatLabel {...label} />
              </Menu.Item>
            ))}
            <Menu.Item component="a" href={`/files/${path}/report`} target="_blank">
              <FormatLabel name="Printable report" use="With the approval record; opens in a new tab" />
            </Menu.Item>
            <Menu.Item onClick={() => setAskingLength(true)}>
              <FormatLabel name="PCM test stream…" use="To check a ground station before the flight" />
            </Menu.Item>
          </>
        )}
      </DownloadMenu>
      {askingLength && <TestStreamDialog path={`${path}/pcm`} onClose={() => setAskingLength(false)} />}
    </>
  );
}
