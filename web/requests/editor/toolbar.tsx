import { ActionIcon, Group, Menu, Tooltip } from '@mantine/core';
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
import { BLANK_LINE } from '../draft/line.ts';
import type { DraftState, Lines, RequestDraft } from '../draft/request-draft.ts';
import { FindBox } from '../grid/find-box.tsx';
import { rangeOf } from '../grid/model.ts';
import type { GridState } from '../grid/use-grid.ts';
import classes from '../requests.module.css';
import type { ListCheck } from './check-list.ts';
import { IssueButton } from './issue-button.tsx';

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
  draft: RequestDraft;
  state: DraftState;
  check: ListCheck;
  grid: GridState;
  permission: Permission;
  onFile: (file: File | undefined) => void;
}

export function EditorToolbar({ draft, state, check, grid, permission, onFile }: ToolbarProps): ReactElement {
  const { past, present: lines, future } = state.history;
  const { top, height } = rangeOf(grid.selection);
  const { allowed } = permission;
  const fileInput = useRef<HTMLInputElement>(null);
  const onLines = allowed && top < lines.length;

  function changeRows(next: Lines): void {
    draft.change(next);
    grid.goTo({ row: top, column: 0 });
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
      <DownloadMenu label="Template">
        {(save) => (
          <>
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
          usable={onLines && lines.length + height <= MAX_LIST_ROWS}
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
          onClick={() => changeRows(lines.toSpliced(top, height))}
        />
      </Group>
      <IssueButton tone="problem" places={check.problems} grid={grid} />
      <IssueButton tone="warning" places={check.warnings} grid={grid} />
      <FindBox grid={grid} />
    </div>
  );
}
