import { Button, Group, Text } from '@mantine/core';
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { MAX_LIST_ROWS } from '@shared/formats/list/reading.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { formatCount } from '@/shell/format.ts';
import { Grid } from '../grid/grid.tsx';
import { useGrid } from '../grid/use-grid.ts';
import classes from '../requests.module.css';
import { Findings } from './findings.tsx';
import type { ImportProps } from './import-dialog.tsx';
import { fileWarnings, type OpenedFile } from './open-file.ts';
import { previewCells, previewContent } from './preview-content.tsx';
import type { FileChoices } from './read-file.ts';
import { ImportSettings } from './settings.tsx';
import { FIRST_FILE_COLUMN, usePreview, type PreviewState } from './use-preview.ts';

interface PreviewProps extends ImportProps {
  opened: OpenedFile;
  onChoose: (choices: FileChoices) => void;
}

function permissionToTake(
  { reading: { parameters, problems }, behind }: PreviewState,
  keptRows: number,
): Permission {
  if (behind) return { allowed: false, reason: 'Your last change is still being read.' };
  if (problems.length > 0)
    return { allowed: false, reason: `Mend ${formatCount(problems.length, 'problem')} first.` };
  const reason = `A request may have at most ${formatCount(MAX_LIST_ROWS, 'row')}.`;
  return { allowed: keptRows + parameters.length <= MAX_LIST_ROWS, reason };
}

export function Preview({
  opened,
  onChoose,
  wordBits,
  existingRows,
  confirm = 'Add to the list',
  onTake,
  onClose,
}: PreviewProps): ReactElement {
  const preview = usePreview(opened, wordBits);
  const { reading, options, mapColumns, editing } = preview;
  const { parameters, problems } = reading;
  const cellOf = useMemo(() => previewCells(reading), [reading]);
  const grid = useGrid(previewContent(reading, cellOf, mapColumns));
  const [taking, setTaking] = useState<'replace' | 'add'>();
  const underWay = useRef<AbortController>(undefined);
  useEffect(() => () => underWay.current?.abort(), [reading]);
  async function take(how: 'replace' | 'add'): Promise<void> {
    if (taking) return;
    underWay.current = new AbortController();
    setTaking(how);
    try {
      await onTake(reading, how, underWay.current.signal);
    } finally {
      setTaking(undefined);
    }
  }
  const { name, count, rate, period } = reading.columns;
  const columnsInDoubt =
    !options.columns &&
    problems.some(({ option }) => option === 'columns') &&
    (name ?? count) !== undefined &&
    (rate ?? period) !== undefined;
  return (
    <>
      <Group justify="space-between" align="flex-end">
        <ImportSettings opened={opened} preview={preview} onChoose={onChoose} />
        <Text size="xs" c="dimmed" maw={390} ta="right">
          Choose what each column holds, and type over any cell. To leave a row out, click its number and
          press Delete.
        </Text>
      </Group>
      <div className={classes.preview}>
        <Grid label="Cells of the file" grid={grid} editing={editing} headerHeight={40} />
        <Findings
          problems={problems}
          warnings={[...fileWarnings(opened), ...reading.warnings]}
          onGoTo={(row, column) =>
            grid.goTo({ row: row - 1, column: column === undefined ? 0 : column + FIRST_FILE_COLUMN })
          }
        />
      </div>
      <Group gap="xs">
        <Text size="sm" role="status" mr="auto">
          <b>{formatCount(parameters.length, 'parameter')}</b> read,{' '}
          {problems.length === 0 ? 'no problems' : formatCount(problems.length, 'problem')}.{' '}
          {preview.behind ? 'Reading your change…' : 'Nothing is saved yet.'}
        </Text>
        {columnsInDoubt && (
          <Button variant="default" onClick={() => mapColumns(reading.columns)}>
            These columns are right
          </Button>
        )}
        <Button variant="default" onClick={onClose}>
          Cancel
        </Button>
        {existingRows > 0 && (
          <ActionButton
            variant="default"
            permission={permissionToTake(preview, 0)}
            loading={taking === 'replace'}
            onClick={() => void take('replace')}
          >
            Replace the list
          </ActionButton>
        )}
        <ActionButton
          permission={permissionToTake(preview, existingRows)}
          loading={taking === 'add'}
          onClick={() => void take('add')}
        >
          {confirm}
        </ActionButton>
      </Group>
    </>
  );
}
