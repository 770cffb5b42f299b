import { Table, VisuallyHidden } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** Figures line up on the right. So do buttons, whose column shows no title. */
  kind?: 'figure' | 'actions';
  width?: number | string;
  /** Stands in for the title, as a control that sorts or selects does. */
  heading?: ReactNode;
  sorted?: 'ascending' | 'descending';
}

interface DataTableProps<Row> {
  columns: Column<Row>[];
  rows: Row[];
  rowKey: (row: Row) => string;
  /** Shown instead of a table with no rows. */
  empty?: ReactNode;
}

/** One page of a list, for a flush Section. */
export function DataTable<Row>({ columns, rows, rowKey, empty }: DataTableProps<Row>): ReactNode {
  if (rows.length === 0) return empty;
  const cell = (row: Row, { title, kind, cell }: Column<Row>): ReactElement => (
    <Table.Td
      key={title}
      style={kind ? { textAlign: 'right', whiteSpace: 'nowrap' } : { overflowWrap: 'anywhere' }}
    >
      {cell(row)}
    </Table.Td>
  );
  return (
    <Table>
      <Table.Thead>
        <Table.Tr>
          {columns.map(({ title, kind, width, heading, sorted }) => (
            <Table.Th
              key={title}
              w={width ?? (kind === 'actions' ? 1 : undefined)}
              ta={kind && 'right'}
              aria-sort={sorted}
            >
              {heading ?? (kind === 'actions' ? <VisuallyHidden>{title}</VisuallyHidden> : title)}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((row) => (
          <Table.Tr key={rowKey(row)}>{columns.map((column) => cell(row, column))}</Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
