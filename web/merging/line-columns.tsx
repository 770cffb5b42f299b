import { Badge, Checkbox, Group, UnstyledButton } from '@mantine/core';
import type { MergedLineOrder } from '@/graphql/generated/graphql.ts';
import type { Permission } from '@/shell/action-button.tsx';
import type { Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { describeRate, formatCost, formatRate } from '@/shell/format.ts';
import { describeSample } from './describe-line.ts';
import classes from './merging.module.css';
import { PriorityBadge } from './priority-badge.tsx';
import type { MergedLine, Selection } from './selection.tsx';
import { Source, sourceKey } from './source.tsx';

export interface LineOrder {
  sortBy?: MergedLineOrder;
  descending?: boolean;
}

/** Whoever sorts by one of these is looking for what to cut. */
const LARGEST_FIRST: MergedLineOrder[] = ['RATE', 'BITS', 'COST'];

/** A third click returns to the order of the requests. */
function nextOrder(now: LineOrder, sortBy: MergedLineOrder): LineOrder {
  const first = LARGEST_FIRST.includes(sortBy);
  if (now.sortBy !== sortBy) return { sortBy, descending: first };
  return now.descending === first ? { sortBy, descending: !first } : {};
}

export function selectionColumn(page: MergedLine[], selection: Selection): Column<MergedLine> {
  const count = page.filter(({ name }) => selection.lines.has(name)).length;
  return {
    title: 'Selected',
    width: 32,
    heading: (
      <Checkbox
        size="xs"
        aria-label="Select this page"
        checked={count === page.length}
        indeterminate={count > 0 && count < page.length}
        onChange={() => selection.set(page, count < page.length)}
      />
    ),
    cell: (line) => (
      <Checkbox
        size="xs"
        aria-label={`Select ${line.name}`}
        checked={selection.lines.has(line.name)}
        onChange={(event) => selection.set([line], event.currentTarget.checked)}
      />
    ),
  };
}

function columnsFor(permission: Permission): [MergedLineOrder, Column<MergedLine>][] {
  const name: Column<MergedLine> = {
    title: 'Parameter',
    cell: ({ name, description, inConflict }) => (
      <>
        <Group gap={6}>
          <span className={classes.name}>{name}</span>
          {inConflict && <Badge color="orange">Conflict</Badge>}
        </Group>
        {description && <Dimmed>{description}</Dimmed>}
      </>
    ),
  };
  const rate: Column<MergedLine> = {
    title: 'Rate',
    kind: 'figure',
    cell: (line) =>
      line.excluded ? (
        <Badge color="gray">Excluded</Badge>
      ) : (
        <>
          {describeRate(line)}
          {line.minRate && <Dimmed>down to {formatRate(line.minRate)}</Dimmed>}
        </>
      ),
  };
  const askers: Column<MergedLine> = {
    title: 'Asked for by',
    width: '28%',
    cell: ({ name, sources }) =>
      sources.map((source) => (
        <Source key={sourceKey(source)} source={source} carriedAs={name} permission={permission} />
      )),
  };
  return [
    ['NAME', name],
    ['RATE', rate],
    ['BITS', { title: 'Sample', width: '13%', cell: (line) => !line.excluded && describeSample(line) }],
    [
      'COST',
      { title: 'Cost', kind: 'figure', cell: (line) => !line.excluded && formatCost(line.bitsPerSecond) },
    ],
    [
      'PRIORITY',
      { title: 'Priority', width: 92, cell: ({ priority }) => <PriorityBadge priority={priority} /> },
    ],
    ['CUSTOMER', askers],
  ];
}

/** Each sorts the whole list, and not only the page. */
export function sortingColumns(
  permission: Permission,
  order: LineOrder,
  onOrder: (order: LineOrder) => void,
): Column<MergedLine>[] {
  return columnsFor(permission).map(([sortBy, column]) => {
    const sorted = order.sortBy !== sortBy ? undefined : order.descending ? 'descending' : 'ascending';
    const heading = (
      <UnstyledButton className={classes.sort} onClick={() => onOrder(nextOrder(order, sortBy))}>
        {column.title}
        <span aria-hidden>{sorted && (order.descending ? ' ↓' : ' ↑')}</span>
      </UnstyledButton>
    );
    return { ...column, sorted, heading };
  });
}
