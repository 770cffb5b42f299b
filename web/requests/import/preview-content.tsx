import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { columnLetters } from '@shared/formats/list/column-letters.ts';
import {
  LIST_FIELDS,
  type ColumnMapping,
  type ListField,
  type ListProblem,
  type ListReading,
} from '@shared/formats/list/reading.ts';
import { groupBy } from '@shared/merge/lines.ts';
import { formatCount, formatRate } from '@/shell/format.ts';
import type { GridCell, GridColumn, GridContent } from '../grid/model.ts';
import { sentence } from '../sentence.ts';
import { FIRST_FILE_COLUMN } from './use-preview.ts';

const MAX_COLUMNS_SHOWN = 100;

const FIELD_LABELS: Record<ListField, string> = {
  name: 'Name',
  rate: 'Rate',
  period: 'Period',
  rateUnit: 'Unit of the rate',
  bits: 'Size in bits',
  words: 'Size in words',
  type: 'Data type',
  count: 'How many',
  units: 'Units',
  description: 'Description',
  kind: 'Kind',
  group: 'Group',
  exact: 'Exact',
};

const CHOICES = [
  { value: '', label: 'Not used' },
  ...LIST_FIELDS.map((value) => ({ value, label: FIELD_LABELS[value] })),
];

function fieldAt(columns: ColumnMapping, column: number): ListField | undefined {
  return LIST_FIELDS.find((field) => columns[field] === column);
}

interface FieldSelectProps {
  column: number;
  columns: ColumnMapping;
  onMap: (columns: ColumnMapping) => void;
}

function FieldSelect({ column, columns, onMap }: FieldSelectProps): ReactElement {
  const field = fieldAt(columns, column);
  return (
    <NativeSelect
      size="xs"
      w="100%"
      aria-label={`Column ${columnLetters(column)} holds`}
      leftSection={columnLetters(column)}
      leftSectionWidth={24}
      styles={{
        input: field ? { fontWeight: 600 } : { color: 'var(--mantine-color-dimmed)', fontWeight: 400 },
      }}
      data={CHOICES}
      value={field ?? ''}
      onChange={({ currentTarget: { value } }) =>
        onMap({ ...columns, ...(field && { [field]: undefined }), ...(value && { [value]: column }) })
      }
    />
  );
}

function marked(text: string, problems: ListProblem[], warnings: ListProblem[]): GridCell | undefined {
  const found = problems.length > 0 ? problems : warnings;
  if (found.length === 0) return undefined;
  const note = found.map(({ message }) => sentence(message)).join(' ');
  return { text, tone: problems.length > 0 ? 'problem' : 'warning', note };
}

/** Looks up what the reader made of each cell. Rows and columns are the file's, with rows counted from 1. */
export function previewCells(reading: ListReading): (row: number, column: number) => GridCell {
  const { table, parameters, parameterRows, headerRow, columns } = reading;
  const [problems, warnings] = [reading.problems, reading.warnings].map((found) =>
    groupBy(found, ({ row }) => row),
  );
  const read = groupBy(parameters.keys(), (index) => parameterRows[index]);

  function summary(row: number): string {
    const [first, ...others] = read.get(row) ?? [];
    if (first === undefined) {
      if (row === headerRow) return 'Headings';
      if (problems!.has(row)) return 'Cannot be read';
      if (warnings!.get(row)?.some(({ parameter }) => parameter)) return 'Repeats a name';
      return table.rows[row - 1]?.some(Boolean) ? 'Not used' : '';
    }
    const { name, rate, bits } = parameters[first]!;
    const what = others.length > 0 ? formatCount(others.length + 1, 'parameter') : name;
    return `${formatRate(rate)} · ${formatCount(bits, 'bit')} · ${what}`;
  }

  return (row, column) => {
    const [rowProblems = [], rowWarnings = []] = [problems!.get(row), warnings!.get(row)];
    if (column < 0) {
      const text = summary(row);
      return marked(text, rowProblems, rowWarnings) ?? { text, tone: read.has(row) ? undefined : 'muted' };
    }
    const text = table.rows[row - 1]?.[column] ?? '';
    const here = (found: ListProblem): boolean => found.column === column;
    const used = fieldAt(columns, column) !== undefined && (read.has(row) || rowProblems.length > 0);
    const tone = row === headerRow ? 'heading' : used ? undefined : 'muted';
    return marked(text, rowProblems.filter(here), rowWarnings.filter(here)) ?? { text, tone };
  };
}

export function previewContent(
  { table, columns }: ListReading,
  cellOf: ReturnType<typeof previewCells>,
  onMap: FieldSelectProps['onMap'],
): GridContent {
  const width = table.rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  const fileColumns = Array.from({ length: Math.min(width, MAX_COLUMNS_SHOWN) }, (_, column): GridColumn => {
    const wide = column === columns.name || column === columns.description;
    return {
      title: `Column ${columnLetters(column)}`,
      width: wide ? 'minmax(150px, 2fr)' : 'minmax(136px, 1fr)',
      control: <FieldSelect column={column} columns={columns} onMap={onMap} />,
    };
  });
  return {
    columns: [{ title: 'Read as', width: '250px', readOnly: true }, ...fileColumns],
    rowCount: table.rows.length,
    cellAt: ({ row, column }) => cellOf(row + 1, column - FIRST_FILE_COLUMN),
  };
}
