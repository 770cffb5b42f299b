import { Anchor, Text } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import { cellsFrom, linesOfReading } from '@shared/catalogue/fill-in.ts';
import { lazy, Suspense, useMemo, useState, type DragEvent, type ReactElement } from 'react';
import { MAX_LIST_ROWS, type ListReading } from '@shared/formats/list/reading.ts';
import { RowComments, useOpenComments } from '@/comments/row-comments.tsx';
import type { Permission } from '@/shell/action-button.tsx';
import { formatCost, formatCount } from '@/shell/format.ts';
import type { Listings } from '../catalogue/use-catalogue.ts';
import { useNameSearch } from '../catalogue/use-name-search.ts';
import { BLANK_LINE, lineOf } from '../draft/line.ts';
import type { DraftState, Lines, RequestDraft } from '../draft/request-draft.ts';
import { mapInSlices } from '../draft/slices.ts';
import { Grid } from '../grid/grid.tsx';
import { selectionAt, type GridContent, type GridEditing, type Position } from '../grid/model.ts';
import { changedAsShown } from '../grid/row-order.ts';
import { useGrid } from '../grid/use-grid.ts';
import classes from '../requests.module.css';
import type { ListCheck } from './check-list.ts';
import type { LineColumn } from './columns.ts';
import { cellsByField, withCells, withPlainCells } from './edit-lines.ts';
import { needsPreview } from './pasted-list.ts';
import { SaveStatus, SaveTrouble } from './save-status.tsx';
import { EditorToolbar } from './toolbar.tsx';
import { useColumns } from './use-columns.ts';

const ImportDialog = lazy(async () => ({
  default: (await import('../import/import-dialog.tsx')).ImportDialog,
}));

const EMPTY_ROWS = 30;

interface EditorProps {
  requestId: string;
  draft: RequestDraft;
  state: DraftState;
  check: ListCheck;
  /** Checks lines that are about to join the list, so that `check` will find them done. */
  checkAhead: (lines: Lines) => void;
  /** Undefined if the mission names no vehicle. */
  listings: Listings | undefined;
  wordBits: number;
  permission: Permission;
}

function contentOf(
  lines: Lines,
  columns: LineColumn[],
  check: ListCheck,
  listings: Listings | undefined,
  editable: boolean,
  typedRow: number | undefined,
  commentsOn: (name: string | undefined) => unknown[],
): GridContent {
  return {
    columns,
    rowCount: Math.min(MAX_LIST_ROWS, lines.length + (editable ? EMPTY_ROWS : 0)),
    filledRowCount: lines.length,
    cellAt: ({ row, column }) => {
      const { field } = columns[column]!;
      const text = lines[row]?.[field] ?? '';
      // The cells that the user has yet to reach are not wrong.
      const issue = text === '' && row === typedRow ? undefined : check.issueAt(row, field);
      const entry = text === '' ? listings?.get(lines[row]?.name.trim() ?? '')?.entry : undefined;
      const filled: Partial<Record<string, string>> = entry ? cellsFrom(entry, lines[row]!) : {};
      const comments = field === 'name' ? commentsOn(text).length : 0;
      return { text, comments, placeholder: filled[field], tone: issue?.tone, note: issue?.note };
    },
  };
}

/** The working copy of a request, as a spreadsheet. */
export function Editor({
  requestId,
  draft,
  state,
  check,
  checkAhead,
  listings,
  wordBits,
  permission,
}: EditorProps): ReactElement {
  const lines = state.history.present;
  const [file, setFile] = useState<File>();
  const [typedRow, setTypedRow] = useState<number>();
  const [typedName, setTypedName] = useState<string>();
  const suggestions = useNameSearch(requestId, listings && typedName);
  const withEntries = useMemo(
    () =>
      listings ? [...lines, ...lines.flatMap(({ name }) => listings.get(name.trim())?.entry ?? [])] : lines,
    [lines, listings],
  );
  const shown = useColumns(withEntries);
  const { columns } = shown;
  const open = useOpenComments(requestId);
  const grid = useGrid(contentOf(lines, columns, check, listings, permission.allowed, typedRow, open.on));
  const activeName = lines[grid.rowAt(grid.selection.active.row)]?.name.trim();
  const [commentingOn, setCommentingOn] = useState<string>();
  const showsComments = activeName && (commentingOn === activeName || open.on(activeName).length > 0);

  // News of a comment links to its row.
  const [linked, setLinked] = useState(useSearchParams().get('parameter'));
  if (linked !== null) {
    setLinked(null);
    const row = lines.findIndex(({ name }) => name.trim() === linked);
    if (row >= 0) grid.select(selectionAt({ row, column: 0 }));
  }
  if (typedRow !== undefined && typedRow !== grid.rowAt(grid.selection.active.row)) setTypedRow(undefined);

  const changed = (change: (shown: Lines) => Lines): Lines =>
    changedAsShown(draft.getState().history.present, grid.order, BLANK_LINE, change);
  const editing: GridEditing = {
    suggestions,
    write: (corner, cells) => {
      setTypedName(undefined);
      draft.change(
        changed((rows) => withPlainCells(rows, corner.row, cellsByField(columns, corner, cells), wordBits)),
      );
    },
    type: (position, text) => {
      setTypedName(columns[position.column]!.field === 'name' ? text : undefined);
      setTypedRow(grid.rowAt(position.row));
      draft.type(changed((rows) => withCells(rows, position.row, cellsByField(columns, position, [[text]]))));
    },
    takePaste: (text, corner) => {
      const previewed = needsPreview(text, corner, columns.length);
      if (previewed) setFile(new File([text], 'the pasted cells'));
      return previewed;
    },
    undo: draft.undo,
    redo: draft.redo,
  };

  function goTo(position: Position): void {
    setTypedRow(undefined);
    grid.goTo(position);
  }

  async function take(reading: ListReading, how: 'replace' | 'add', cancelled: AbortSignal): Promise<void> {
    const added = await mapInSlices(linesOfReading(reading), (slice) => {
      const some = slice.map(lineOf);
      checkAhead(some);
      return some;
    });
    if (cancelled.aborted) return;
    const kept = how === 'add' ? draft.getState().history.present : [];
    draft.change([...kept, ...added]);
    setFile(undefined);
    grid.sortBy(undefined);
    goTo({ row: kept.length, column: 0 });
  }

  function drop(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop' && permission.allowed) setFile(event.dataTransfer.files[0]);
  }

  return (
    <div className={classes.pane} onDragOver={drop} onDrop={drop}>
      <EditorToolbar
        {...{ requestId, draft, state, check, shown, permission }}
        grid={{ ...grid, goTo }}
        onFile={setFile}
      />
      <SaveTrouble draft={draft} state={state} />
      <Grid label="Requested parameters" grid={grid} editing={permission.allowed ? editing : undefined} />
      {showsComments && <RowComments requestId={requestId} name={activeName} open={open} />}
      <div className={classes.footer}>
        <Text size="xs" fw={500}>
          {formatCount(check.parameterCount, 'parameter')}
        </Text>
        {check.bitsPerSecond > 0 && (
          <Text size="xs" fw={500} title="What the list takes of the link: rate × bits, added up">
            {formatCost(check.bitsPerSecond)}
          </Text>
        )}
        {listings && (
          <Text size="xs">Type a name to search the catalogue. It fills in the cells in italics.</Text>
        )}
        {grid.sort && (
          <Text size="xs">
            Shown by {grid.sort.title}.{' '}
            <Anchor component="button" type="button" onClick={() => grid.sortBy(undefined)}>
              Back to the list’s order
            </Anchor>
          </Text>
        )}
        <Text size="xs" c="dimmed" truncate flex={1}>
          {permission.allowed
            ? (columns[grid.selection.active.column]!.hint ?? '') +
              ' F2 edits a cell; Esc, then Tab, leaves the list.'
            : permission.reason}
        </Text>
        {activeName && !showsComments && open.permission.allowed && (
          <Anchor
            component="button"
            type="button"
            fz="xs"
            style={{ flex: 'none' }}
            onClick={() => setCommentingOn(activeName)}
          >
            Comment on this row
          </Anchor>
        )}
        <SaveStatus state={state} />
      </div>
      {file && (
        <Suspense>
          <ImportDialog
            file={file}
            wordBits={wordBits}
            existingRows={lines.length}
            sizesOptional={listings !== undefined}
            onTake={take}
            onClose={() => setFile(undefined)}
          />
        </Suspense>
      )}
    </div>
  );
}
