import { ActionIcon, Button, Group, Menu, Tooltip } from '@mantine/core';
import {
  IconArrowBackUp,
  IconArrowForwardUp,
  IconRowInsertTop,
  IconRowRemove,
  IconUpload,
  type Icon,
} from '@tabler/icons-react';
import { useRef, type ReactElement } from 'react';
import { MAX_LIST_ROWS } from '@shared/formats/list/reading.ts';
import { DownloadMenu } from '@/files/download-menu.tsx';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { formatCount } from '@/shell/format.ts';
import { notifyProblem } from '@/shell/notify.ts';
import { BLANK_LINE } from '../draft/line.ts';
import type { DraftState, Lines, RequestDraft } from '../draft/request-draft.ts';
import { FindBox } from '../grid/find-box.tsx';
import { rangeOf, type Position } from '../grid/model.ts';
import type { GridState } from '../grid/use-grid.ts';
import classes from '../requests.module.css';
import type { Issue, ListCheck } from './check-list.ts';
import { LINE_COLUMNS } from './columns.ts';
import { IssueButton } from './issue-button.tsx';
import type { ShownColumns } from './use-columns.ts';

interface ToolProps {
  label: string;
  icon: Icon;
  usable: boolean;
  onClick: () => void;
}

function Tool({ label, icon: ToolIcon, usable, onClick }: ToolProps): ReactElement {
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant="subtle"
        color="gray"
        bg={usable ? undefined : 'transparent'}
        aria-label={label}
        aria-disabled={!usable}
        data-disabled={!usable || undefined}
        onClick={() => usable && onClick()}
      >
        <ToolIcon size={17} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}

interface ToolbarProps {
  requestId: string;
  draft: RequestDraft;
  state: DraftState;
  check: ListCheck;
  grid: GridState;
  shown: ShownColumns;
  permission: Permission;
  onFile: (file: File | undefined) => void;
}

export function EditorToolbar({
  requestId,
  draft,
  state,
  check,
  grid,
  shown,
  permission,
  onFile,
}: ToolbarProps): ReactElement {
  const { past, present: lines, future } = state.history;
  const { top, height } = rangeOf(grid.selection);
  const { allowed } = permission;
  const fileInput = useRef<HTMLInputElement>(null);
  const onLines = allowed && top < lines.length;
  const placesOf = (issues: Issue[]): Position[] =>
    issues.map(({ row, field }) => ({
      row,
      column: shown.columns.findIndex((column) => column.field === field),
    }));

  function toggleColumns(): void {
    shown.showAll(!shown.all);
    // The new columns may lie beyond the window's edge.
    grid.goTo({
      row: grid.rowAt(top),
      column: shown.all ? 0 : LINE_COLUMNS.findIndex(({ optional }) => optional),
    });
  }

  function changeRows(next: Lines): void {
    draft.change(next);
    grid.goTo({ row: grid.rowAt(top), column: 0 });
  }

  function deleteRows(): void {
    const gone = new Set(Array.from({ length: height }, (_, offset) => grid.rowAt(top + offset)));
    changeRows(lines.filter((_, row) => !gone.has(row)));
  }

  async function downloadList(save: (path: string) => void, format: string): Promise<void> {
    if ((await draft.save()) === undefined)
      notifyProblem('The list is not saved, so it cannot be downloaded yet.');
    else save(`requests/${requestId}/${format}`);
  }

  return (
    <div className={classes.toolbar}>
      <input
        ref={fileInput}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          onFile(currentTarget.files?.[0]);
          // So that the same file can be chosen again once it is mended.
          currentTarget.value = '';
        }}
      />
      <ActionButton
        variant={lines.length === 0 ? 'filled' : 'default'}
        leftSection={<IconUpload size={14} />}
        permission={permission}
        onClick={() => fileInput.current?.click()}
      >
        Import a file
      </ActionButton>
      <DownloadMenu label={lines.length > 0 ? 'Download' : 'Template'}>
        {(save) => (
          <>
            {lines.length > 0 && (
              <>
                <Menu.Item onClick={() => void downloadList(save, 'xlsx')}>This list as a workbook</Menu.Item>
                <Menu.Item onClick={() => void downloadList(save, 'csv')}>This list as CSV</Menu.Item>
                <Menu.Divider />
                <Menu.Label>A template to fill in</Menu.Label>
              </>
            )}
            <Menu.Item onClick={() => save('list-template/xlsx')}>Excel workbook</Menu.Item>
            <Menu.Item onClick={() => save('list-template/csv')}>CSV</Menu.Item>
          </>
        )}
      </DownloadMenu>
      <Group gap={2} mr="auto">
        <Tool label="Undo" icon={IconArrowBackUp} usable={allowed && past.length > 0} onClick={draft.undo} />
        <Tool
          label="Redo"
          icon={IconArrowForwardUp}
          usable={allowed && future.length > 0}
          onClick={draft.redo}
        />
        <Tool
          label={`Insert ${formatCount(height, 'row')} above`}
          icon={IconRowInsertTop}
          usable={onLines && !grid.sort && lines.length + height <= MAX_LIST_ROWS}
          onClick={() =>
            changeRows([
              ...lines.slice(0, top),
              ...Array.from({ length: height }, () => BLANK_LINE),
              ...lines.slice(top),
            ])
          }
        />
        <Tool
          label={`Delete ${formatCount(height, 'row')}`}
          icon={IconRowRemove}
          usable={onLines}
          onClick={deleteRows}
        />
        {allowed && (
          <Tooltip label="Priority, lowest rate, number format, conversion, range and source">
            <Button variant="subtle" color="gray" px={8} onClick={toggleColumns}>
              {shown.all ? 'Hide unused columns' : 'More columns'}
            </Button>
          </Tooltip>
        )}
      </Group>
      <IssueButton tone="problem" places={placesOf(check.problems)} grid={grid} />
      <IssueButton tone="warning" places={placesOf(check.warnings)} grid={grid} />
      <FindBox grid={grid} />
    </div>
  );
}
