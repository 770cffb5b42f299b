import { SegmentedControl, Text } from '@mantine/core';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { LineDifference, LineField } from '@shared/merge/line-difference.ts';
import type { Parameter } from '@shared/model/parameter.ts';
import { formatCount, formatNumber } from '@/shell/format.ts';
import { Empty } from '@/shell/states.tsx';
import { lineOf, type Line } from '../draft/line.ts';
import { columnsFor, type LineColumn } from '../editor/columns.ts';
import { FindBox } from '../grid/find-box.tsx';
import { Grid } from '../grid/grid.tsx';
import type { GridCell, GridColumn } from '../grid/model.ts';
import { useGrid } from '../grid/use-grid.ts';
import classes from '../requests.module.css';

/** A line on one side only is added or removed. */
interface Change {
  before?: Line;
  after?: Line;
}

/** Wide enough for a value before and after. */
function changeColumn(column: LineColumn): GridColumn {
  const narrow = column.field === 'rate' || (column.optional && parseInt(column.width) < 140);
  return {
    ...column,
    width: narrow ? (column.optional ? '150px' : '124px') : column.width.replace(/(?<=\()1[68]0px/, '120px'),
  };
}

function changeCell({ before, after }: Change, field: LineField | undefined): GridCell {
  if (!before) return { text: field ? after![field] : 'Added', tone: 'added' };
  if (!after) return { text: field ? before[field] : 'Removed', tone: 'removed' };
  if (!field || before[field] === after[field]) return { text: field ? after[field] : 'Changed' };
  const text = `${before[field] || 'none'} → ${after[field] || 'none'}`;
  return { text, tone: 'changed', note: text.length > 10 ? text : undefined };
}

function describe({ added, removed, changed, reordered }: LineDifference<Parameter>): string {
  const counts = Object.entries({ added, removed, changed }).map(
    ([what, lines]) => `${formatNumber(lines.length)} ${what}`,
  );
  return counts.join(', ') + (reordered ? ', and the order differs' : '');
}

interface RevisionLinesProps {
  lines: Parameter[];
  /** Absent for a first revision. */
  difference?: LineDifference<Parameter>;
  /** The choice of the revision to compare with. */
  children: ReactNode;
}

/** What a revision changes, or all that it asks for. */
export function RevisionLines({ lines, difference, children }: RevisionLinesProps): ReactElement {
  const [view, setView] = useState('changes');
  const changes = useMemo(
    (): Change[] | undefined =>
      difference && [
        ...difference.changed.map(({ before, after }) => ({ before: lineOf(before), after: lineOf(after) })),
        ...difference.added.map((line) => ({ after: lineOf(line) })),
        ...difference.removed.map((line) => ({ before: lineOf(line) })),
      ],
    [difference],
  );
  const showChanges = changes !== undefined && view === 'changes';
  const columns = useMemo(
    () =>
      columnsFor(
        showChanges ? changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()) : lines,
      ),
    [showChanges, changes, lines],
  );
  const grid = useGrid(
    showChanges
      ? {
          columns: [{ title: 'Change', width: '84px' }, ...columns.map(changeColumn)],
          rowCount: changes.length,
          cellAt: ({ row, column }) => changeCell(changes[row]!, columns[column - 1]?.field),
        }
      : {
          columns,
          rowCount: lines.length,
          cellAt: ({ row, column }) => ({ text: lineOf(lines[row]!)[columns[column]!.field] }),
        },
  );
  const views = [
    { value: 'changes', label: 'Changes' },
    { value: 'all', label: 'Whole list' },
  ];
  return (
    <>
      <div className={classes.toolbar}>
        {difference && (
          <SegmentedControl size="xs" aria-label="Show" data={views} value={view} onChange={setView} />
        )}
        {showChanges && children}
        <Text size="sm" mr="auto">
          {difference && showChanges ? describe(difference) : formatCount(lines.length, 'parameter')}
        </Text>
        <FindBox grid={grid} />
      </div>
      {grid.content.rowCount === 0 ? (
        <Empty title="No parameter differs" />
      ) : (
        <Grid label={showChanges ? 'Changes' : 'Parameters of the revision'} grid={grid} />
      )}
    </>
  );
}
