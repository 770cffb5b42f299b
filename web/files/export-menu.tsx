import { Checkbox, Menu, NumberInput, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { useAttempt } from '@/shell/use-attempt.ts';
import { AlterationsDialog, DownloadMenu, FormatLabel } from './download-menu.tsx';
import { download, downloadLong, type Downloaded } from './file-routes.ts';

const FORMATS = [
  { format: 'tmats', name: 'TMATS', use: 'For the encoder and the ground station' },
  { format: 'xtce', name: 'XTCE', use: 'For open ground systems, such as Yamcs' },
  { format: 'xlsx', name: 'Excel workbook', use: 'The frame, the parameters and a summary' },
  { format: 'csv', name: 'CSV', use: 'A row for each placement' },
  { format: 'json', name: 'Map file', use: 'For the command line and scripts' },
];

interface TestStreamProps {
  path: string;
  /** As a Chapter 10 recording, and not as bare bits. */
  recorded: boolean;
  onSaved: (file: Downloaded) => void;
  onClose: () => void;
}

function TestStreamDialog({ path, recorded, onSaved, onClose }: TestStreamProps): ReactElement {
  const action = useAttempt();

  async function save(fields: FormFields): Promise<Downloaded> {
    const query = `?${new URLSearchParams({ seconds: fields.text('seconds') })}`;
    if (!recorded) return download(`${path}/pcm`, query);
    const file = await downloadLong(`${path}/ch10`, `${query}&packed=${fields.text('packed') !== ''}`);
    onSaved(file);
    return file;
  }

  return (
    <FormDialog
      title={recorded ? 'Chapter 10 recording' : 'PCM test stream'}
      confirm="Download"
      action={action}
      onClose={onClose}
      onSubmit={(fields) => action.run(() => save(fields))}
    >
      <Text size="sm">
        Real frames, with the sync pattern and the frame ID, in which every parameter climbs through its valid
        values. The workbook and the CSV give each parameter’s first value.
        {recorded && ' The recording has its setup record and time packets, so a ground station can play it.'}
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
      {recorded && (
        <Checkbox
          name="packed"
          label="Packed frames"
          description="Otherwise throughput mode, the bits as they are sent."
        />
      )}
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
  const [askingLength, setAskingLength] = useState<'pcm' | 'ch10'>();
  const [saved, setSaved] = useState<Downloaded>();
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
            <Menu.Item onClick={() => setAskingLength('pcm')}>
              <FormatLabel name="PCM test stream…" use="To check a ground station before the flight" />
            </Menu.Item>
            <Menu.Item onClick={() => setAskingLength('ch10')}>
              <FormatLabel name="Chapter 10 recording…" use="The test stream, for a ground station to play" />
            </Menu.Item>
          </>
        )}
      </DownloadMenu>
      {askingLength && (
        <TestStreamDialog
          path={path}
          recorded={askingLength === 'ch10'}
          onSaved={setSaved}
          onClose={() => setAskingLength(undefined)}
        />
      )}
      {!askingLength && saved?.alterations[0] && (
        <AlterationsDialog file={saved} onClose={() => setSaved(undefined)} />
      )}
    </>
  );
}
