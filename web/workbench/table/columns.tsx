import { IconPinFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { describeRepeat } from '@shared/editing/position.ts';
import { irigWord } from '@shared/model/irig.ts';
import { formatRate, sentenceCase } from '@/shell/format.ts';
import { Swatch } from '../grid/legend.tsx';
import { customerNames, type ParameterRow } from '../model/rows.ts';
import type { Workbench } from '../model/use-workbench.ts';
import classes from './table.module.css';

export interface Column {
  title: string;
  /** A track of a CSS grid. */
  width: string;
  numeric?: boolean;
  sortKey: (row: ParameterRow) => string | number;
  /** Absent means the sort key. */
  show?: (row: ParameterRow, bench: Workbench) => ReactNode;
}

function name(row: ParameterRow, { model, pinned }: Workbench): ReactNode {
  return (
    <span className={classes.name}>
      <Swatch category={model.colouring.categoryOf(row)} palette={model.content.palette} />
      <span>{row.name}</span>
      {pinned.has(row.name) && <IconPinFilled size={12} role="img" aria-label="pinned" />}
    </span>
  );
}

export const COLUMNS: Column[] = [
  { title: 'Name', width: 'minmax(150px, 1.5fr)', sortKey: (row) => row.name, show: name },
  { title: 'Customer', width: 'minmax(90px, 1fr)', sortKey: customerNames },
  {
    title: 'Requested',
    width: '92px',
    numeric: true,
    sortKey: (row) => row.requestedHertz,
    show: ({ parameter }) => parameter && formatRate(parameter.rate),
  },
  {
    title: 'Actual',
    width: '96px',
    numeric: true,
    sortKey: (row) => row.actualHertz,
    show: (row) => formatRate(row.actual),
  },
  { title: 'Bits', width: '52px', numeric: true, sortKey: (row) => row.bits },
  {
    title: 'Word',
    width: '60px',
    numeric: true,
    sortKey: (row) => irigWord(row.placements[0]!.word, row.shape.syncWords),
  },
  { title: 'Frame', width: '64px', numeric: true, sortKey: (row) => row.placements[0]!.frame + 1 },
  {
    title: 'Repeats',
    width: '128px',
    sortKey: ({ placements: [first] }) => first!.wordInterval * first!.frameInterval,
    show: ({ shape, placements }) =>
      placements.length > 1 ? `${placements.length} placements` : describeRepeat(shape, placements[0]!),
  },
];

export const DESCRIPTION_COLUMN: Column = {
  title: 'Description',
  width: 'minmax(0, 1.5fr)',
  sortKey: (row) => row.parameter?.description ?? '',
};

export const CHANGE_COLUMN: Column = {
  title: 'Change',
  width: 'minmax(80px, 1fr)',
  // Unchanged rows sort last.
  sortKey: (row) => row.changes.join() || 'unchanged',
  show: (row) => sentenceCase(row.changes.join(', ')),
};

const collator = new Intl.Collator('en', { numeric: true });

export function sorted(rows: readonly ParameterRow[], column: Column, direction: 1 | -1): ParameterRow[] {
  const compare = (a: string | number, b: string | number): number =>
    typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b));
  return rows
    .map((row) => ({ row, key: column.sortKey(row) }))
    .sort((a, b) => direction * compare(a.key, b.key))
    .map(({ row }) => row);
}
