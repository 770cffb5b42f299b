import { Table, VisuallyHidden } from '@mantine/core';
import { Fragment, type ReactElement, type ReactNode } from 'react';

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
  /** What is too long for a cell, on a line under its row that starts at the column of index `from`. */
  under?: { from: number; line: (row: Row) => ReactNode };
}

/** One page of a list, for a flush Section. */
export function DataTable<Row>({ columns, rows, rowKey, empty, under }: DataTableProps<Row>): ReactNode {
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
        {rows.map((row) => {
          const line = under?.line(row);
          return (
            <Fragment key={rowKey(row)}>
              <Table.Tr bd={line ? 0 : undefined}>{columns.map((column) => cell(row, column))}</Table.Tr>
              {under && line && (
                <Table.Tr>
                  <Table.Td colSpan={under.from} />
                  <Table.Td colSpan={columns.length - under.from} pt={0}>
                    {line}
                  </Table.Td>
                </Table.Tr>
              )}
            </Fragment>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}
