import { useApolloClient } from '@apollo/client/react';
import { Checkbox, FileInput, Group, Loader, NativeSelect, Paper, Text, TextInput } from '@mantine/core';
import { useRef, useState, type ReactElement } from 'react';
import type { ImportPreview } from '@shared/catalogue/import-preview.ts';
import { MAX_LIST_BYTES } from '@shared/formats/list/reading.ts';
import { DECIMAL_MARK_CHOICES } from '@/files/decimal-marks.ts';
import { askFileRoute } from '@/files/file-routes.ts';
import { NoteList } from '@/files/note-list.tsx';
import { refreshPage } from '@/graphql/refresh.ts';
import { FormDialog } from '@/shell/dialogs.tsx';
import { formatCount, formatNumber } from '@/shell/format.ts';
import { notifyDone } from '@/shell/notify.ts';
import { useAttempt } from '@/shell/use-attempt.ts';
import { ChangeTable } from './change-table.tsx';

/** The settings of the file routes. An empty one is left to the reader. */
type Choices = Partial<Record<'removeMissing' | 'sheet' | 'link' | 'decimalMark', string>>;

interface Upload {
  file: File;
  choices: Choices;
}

async function send<Answer>(path: string, { file, choices }: Upload, more = {}): Promise<Answer> {
  if (file.size > MAX_LIST_BYTES) throw new Error('The file is larger than 20 MB. Import it in parts.');
  const query = new URLSearchParams(Object.entries({ ...choices, ...more }).filter(([, value]) => value));
  return (await askFileRoute(`${path}?${query}`, file)).json() as Promise<Answer>;
}

function Remarks({
  label,
  notes,
  count,
}: {
  label: string;
  notes: string[];
  count: number;
}): ReactElement | null {
  const more = count > notes.length ? [`And ${formatNumber(count - notes.length)} more.`] : [];
  return count > 0 ? <NoteList label={label} notes={[...notes, ...more]} /> : null;
}

function Preview({ preview }: { preview: ImportPreview }): ReactElement {
  const {
    added,
    changed,
    removed,
    unchanged,
    changes,
    missions,
    problems,
    problemCount,
    warnings,
    warningCount,
  } = preview;
  const unlisted = added + changed + removed - changes.length;
  const counts = Object.entries({ added, changed, removed, unchanged }).map(
    ([what, count]) => `${formatNumber(count)} ${what}`,
  );
  return (
    <>
      <Text size="sm" role="status" fw={600}>
        {problemCount > 0
          ? `The file has ${formatCount(problemCount, 'problem')}. Mend it, and choose it again.`
          : `${counts.join(', ')}. Nothing is saved yet.`}
      </Text>
      <Remarks label="Problems" notes={problems} count={problemCount} />
      {missions.length > 0 && (
        <Text size="sm">
          This reaches accepted lines of{' '}
          {missions.map(({ name, count }) => `${name} (${formatNumber(count)})`).join(', ')}. An approved
          version with an old calibration is not fit to fly until it is reissued.
        </Text>
      )}
      {changes.length > 0 && (
        <Paper
          withBorder
          mah={300}
          role="region"
          aria-label="What would change"
          tabIndex={0}
          style={{ overflowY: 'auto' }}
        >
          <ChangeTable changes={changes} />
          {unlisted > 0 && (
            <Text size="xs" c="dimmed" p="xs">
              And {formatNumber(unlisted)} more.
            </Text>
          )}
        </Paper>
      )}
      <Remarks label="Warnings" notes={warnings} count={warningCount} />
    </>
  );
}

/** Shows what a file would change, and takes it only if the catalogue is still as the preview saw it. */
export function ImportCatalogueDialog({
  vehicleId,
  onClose,
}: {
  vehicleId: string;
  onClose: () => void;
}): ReactElement {
  const client = useApolloClient();
  const action = useAttempt();
  const path = `vehicles/${vehicleId}/catalogue`;
  const [upload, setUpload] = useState<Upload>();
  const [seen, setSeen] = useState<{ upload: Upload; preview: ImportPreview }>();
  const latest = useRef<Upload>(undefined);
  const preview = seen?.upload === upload ? seen?.preview : undefined;
  const {
    sheets = [],
    sheet,
    links,
  } = seen?.upload.file === upload?.file ? (seen?.preview ?? {}) : ({} as Partial<ImportPreview>);

  async function look(next: Upload): Promise<void> {
    latest.current = next;
    setUpload(next);
    const answer = await action.run(() => send<ImportPreview>(`${path}/preview`, next));
    if (answer && latest.current === next) setSeen({ upload: next, preview: answer });
  }

  const choose = (choice: Choices): void =>
    void look({ ...upload!, choices: { ...upload!.choices, ...choice } });

  async function take(note: string): Promise<true> {
    if (!upload || !preview) throw new Error('Choose a file, and wait for its preview.');
    if (preview.problemCount > 0) throw new Error('Nothing can be imported while the file has problems.');
    const settings = {
      baseEdit: String(preview.baseEdit),
      note: note || `Imported from ${upload.file.name}.`,
    };
    try {
      await send(path, upload, settings);
    } catch (error) {
      // Someone else may have changed the catalogue, and the next attempt needs a preview of that.
      const again = await send<ImportPreview>(`${path}/preview`, upload).catch(() => preview);
      setSeen({ upload, preview: again });
      throw error;
    }
    await refreshPage(client);
    notifyDone(`Imported ${upload.file.name}`);
    return true;
  }

  return (
    <FormDialog
      title="Import into the catalogue"
      confirm="Import"
      size="1000px"
      action={action}
      onSubmit={(fields) => action.run(() => take(fields.text('note')))}
      onClose={onClose}
    >
      <FileInput
        label="List or TMATS file"
        description="A list needs names and sizes. It may have units, descriptions, meanings, “Max rate (Hz)” and “Restricted to”. What it has no column for stays as it is."
        placeholder="Choose a file"
        rightSection={action.pending && <Loader size={14} color="gray" />}
        value={upload?.file ?? null}
        // So that the same file can be chosen again once it is mended.
        fileInputProps={{ onClick: ({ currentTarget }) => (currentTarget.value = '') }}
        onChange={(file) =>
          file && void look({ file, choices: { removeMissing: upload?.choices.removeMissing } })
        }
        data-autofocus
      />
      {upload && (
        <Group align="flex-end">
          {sheets.length > 1 && (
            <NativeSelect
              size="xs"
              label="Sheet"
              data={sheets}
              value={upload.choices.sheet ?? sheet}
              onChange={(event) => choose({ sheet: event.currentTarget.value })}
            />
          )}
          {links ? (
            <NativeSelect
              size="xs"
              label="Link"
              data={[{ value: '', label: 'All links' }, ...links]}
              value={upload.choices.link ?? ''}
              onChange={(event) => choose({ link: event.currentTarget.value })}
            />
          ) : (
            <NativeSelect
              size="xs"
              label="Decimal mark"
              data={DECIMAL_MARK_CHOICES}
              value={upload.choices.decimalMark ?? ''}
              onChange={(event) => choose({ decimalMark: event.currentTarget.value })}
            />
          )}
          <Checkbox
            mb={5}
            label="Remove the entries that the file lacks"
            checked={upload.choices.removeMissing === 'true'}
            onChange={(event) => choose({ removeMissing: String(event.currentTarget.checked) })}
          />
        </Group>
      )}
      {preview && <Preview preview={preview} />}
      <TextInput name="note" label="Note for the history" placeholder="Optional" autoComplete="off" />
    </FormDialog>
  );
}
