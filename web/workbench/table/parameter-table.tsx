import { CloseButton, Text, TextInput, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconFilter } from '@tabler/icons-react';
import { useMemo, useState, type CSSProperties, type ReactElement } from 'react';
import { formatCount, formatNumber } from '@/shell/format.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { CHANGE_COLUMN, COLUMNS, DESCRIPTION_COLUMN, sorted, type Column } from './columns.tsx';
import classes from './table.module.css';
import { useRowWindow } from './use-row-window.ts';

const ROW_HEIGHT = 26;

interface Sort {
  column: Column;
  direction: 1 | -1;
}

function Heading({
  column,
  sort,
  onSort,
}: {
  column: Column;
  sort: Sort;
  onSort: (sort: Sort) => void;
}): ReactElement {
  const direction = sort.column === column ? sort.direction : undefined;
  const Arrow = direction === 1 ? IconArrowUp : IconArrowDown;
  return (
    <div
      role="columnheader"
      aria-sort={direction && (direction === 1 ? 'ascending' : 'descending')}
      data-numeric={column.numeric}
    >
      <UnstyledButton
        className={classes.sorter}
        onClick={() => onSort({ column, direction: direction === 1 ? -1 : 1 })}
      >
        {column.title}
        {direction && <Arrow size={11} aria-hidden />}
      </UnstyledButton>
    </div>
  );
}

function FilterBar({ bench: { model } }: { bench: Workbench }): ReactElement {
  const { rows, shown, filter, setFilter, isolated } = model;
  return (
    <div className={classes.bar}>
      <TextInput
        size="xs"
        w={230}
        aria-label="Filter parameters"
        placeholder="Filter by name or customer"
        leftSection={<IconFilter size={14} />}
        rightSection={
          filter && <CloseButton size="sm" aria-label="Clear the filter" onClick={() => setFilter('')} />
        }
        value={filter}
        onChange={(event) => setFilter(event.currentTarget.value)}
      />
      <Text size="xs" c="dimmed" aria-live="polite">
        {shown.length < rows.length && `${formatNumber(shown.length)} of `}
        {formatCount(rows.length, 'parameter')}
        {isolated && `, only “${isolated.label}”`}
      </Text>
    </div>
  );
}

export function ParameterTable({ bench }: { bench: Workbench }): ReactElement {
  const { model, selected, select } = bench;
  const [sort, setSort] = useState<Sort>({ column: COLUMNS[0]!, direction: 1 });
  const rows = useMemo(() => sorted(model.shown, sort.column, sort.direction), [model.shown, sort]);
  const columns = [...COLUMNS, model.comparison ? CHANGE_COLUMN : DESCRIPTION_COLUMN];
  const { listProps, height, items } = useRowWindow({
    names: rows,
    selected: selected?.name,
    rowHeight: ROW_HEIGHT,
    headerHeight: ROW_HEIGHT,
    select,
  });
  const tracks = { '--columns': columns.map(({ width }) => width).join(' ') } as CSSProperties;
  return (
    <section className={classes.pane} style={tracks} aria-label="Parameter table">
      <FilterBar bench={bench} />
      <div
        {...listProps}
        className={classes.list}
        role="grid"
        aria-label="Parameters"
        aria-rowcount={rows.length + 1}
      >
        <div role="row" aria-rowindex={1} className={classes.header} style={{ height: ROW_HEIGHT }}>
          {columns.map((column) => (
            <Heading key={column.title} column={column} sort={sort} onSort={setSort} />
          ))}
        </div>
        <div role="rowgroup" className={classes.rows} style={{ height }}>
          {items.map(({ index, props }) => (
            <div
              {...props}
              key={rows[index]!.name}
              role="row"
              aria-rowindex={index + 2}
              className={classes.row}
            >
              {columns.map(({ title, numeric, sortKey, show = sortKey }) => (
                <div key={title} role="gridcell" data-numeric={numeric}>
                  {show(rows[index]!, bench)}
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
    </section>
  );
}
