import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { columnLetters } from '@shared/formats/list/column-letters.ts';
import {
  LIST_FIELDS,
  MEANING_LIST_FIELDS,
  type ColumnMapping,
  type ListField,
  type ListProblem,
  type ListReading,
} from '@shared/formats/list/reading.ts';
import { groupBy } from '@shared/model/group-by.ts';
import { describeMeaning } from '@shared/model/meaning/compare.ts';
import { shortened } from '@shared/model/text.ts';
import { formatCount, formatRate } from '@/shell/format.ts';
import type { GridCell, GridColumn, GridContent } from '../grid/model.ts';
import { sentence } from '../sentence.ts';
import { FIRST_FILE_COLUMN } from './use-preview.ts';

const MAX_COLUMNS_SHOWN = 100;
const LONGEST_PART = 120;

const FIELD_LABELS: Record<ListField, string> = {
  name: 'Name',
  rate: 'Rate',
  period: 'Period',
  rateUnit: 'Unit of the rate',
  bits: 'Size in bits',
  words: 'Size in words',
  type: 'Data type',
  firstBit: 'First bit, or range of bits',
  lastBit: 'Last bit',
  count: 'How many',
  units: 'Units',
  description: 'Description',
  kind: 'Kind',
  group: 'Group',
  exact: 'Exact',
  priority: 'Priority',
  minRate: 'Lowest rate',
  format: 'Number format',
  scale: 'Scale',
  offset: 'Offset',
  polynomial: 'Polynomial',
  table: 'Table of pairs',
  states: 'States',
  conversion: 'Any conversion',
  min: 'Min',
  max: 'Max',
  range: 'Range',
  source: 'Source',
};

const CHOICES = LIST_FIELDS.map((value) => ({ value, label: FIELD_LABELS[value] }));

function fieldAt(columns: ColumnMapping, column: number): ListField | undefined {
  return LIST_FIELDS.find((field) => columns[field] === column);
}

interface FieldSelectProps {
  column: number;
  columns: ColumnMapping;
  /** The power of x whose coefficient the column holds, or 0. */
  power: number;
  onMap: (columns: ColumnMapping) => void;
}

function FieldSelect({ column, columns, power, onMap }: FieldSelectProps): ReactElement {
  const field = fieldAt(columns, column);
  return (
    <NativeSelect
      size="xs"
      w="100%"
      aria-label={`Column ${columnLetters(column)} holds`}
      leftSection={columnLetters(column)}
      leftSectionWidth={24}
      styles={{
        input:
          field || power ? { fontWeight: 600 } : { color: 'var(--mantine-color-dimmed)', fontWeight: 400 },
      }}
      data={[{ value: '', label: power ? `Times x^${power}` : 'Not used' }, ...CHOICES]}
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
  const { table, parameters, parameterRows, headerRow, columns, coefficientColumns = [] } = reading;
  const [problems, warnings] = [reading.problems, reading.warnings].map((found) =>
    groupBy(found, ({ row }) => row),
  );
  const read = groupBy(parameters.keys(), (index) => parameterRows[index]);

  const sizeless = new Set(reading.lackingRows);

  function summary(row: number): string {
    const [first, ...others] = read.get(row) ?? [];
    if (first === undefined) {
      if (row === headerRow) return 'Headings';
      if (problems!.has(row)) return 'Cannot be read';
      if (warnings!.get(row)?.some(({ parameter }) => parameter)) return 'Repeats a name';
      return table.rows[row - 1]?.some(Boolean) ? 'Not used' : '';
    }
    const { name, rate, bits, priority, minRate } = parameters[first]!;
    const what = others.length > 0 ? formatCount(others.length + 1, 'parameter') : name;
    const need = [priority ?? [], minRate ? `down to ${formatRate(minRate)}` : []].flat();
    const meaning = describeMeaning(parameters[first]!).map(({ text }) => shortened(text, LONGEST_PART));
    return [
      formatRate(rate),
      sizeless.has(row) ? 'size from the catalogue' : formatCount(bits, 'bit'),
      what,
      ...need,
      ...meaning,
    ].join(' · ');
  }

  return (row, column) => {
    const [rowProblems = [], rowWarnings = []] = [problems!.get(row), warnings!.get(row)];
    if (column < 0) {
      const text = summary(row);
      const plain: GridCell = read.has(row)
        ? { text, note: text.length > 40 ? text : undefined }
        : { text, tone: 'muted' };
      return marked(text, rowProblems, rowWarnings) ?? plain;
    }
    const text = table.rows[row - 1]?.[column] ?? '';
    const here = (found: ListProblem): boolean => found.column === column;
    const mapped = fieldAt(columns, column) !== undefined || coefficientColumns.includes(column);
    const used = mapped && (read.has(row) || rowProblems.length > 0);
    const tone = row === headerRow ? 'heading' : used ? undefined : 'muted';
    return marked(text, rowProblems.filter(here), rowWarnings.filter(here)) ?? { text, tone };
  };
}

export function previewContent(
  { table, columns, coefficientColumns = [] }: ListReading,
  cellOf: ReturnType<typeof previewCells>,
  onMap: FieldSelectProps['onMap'],
): GridContent {
  const width = table.rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  const fileColumns = Array.from({ length: Math.min(width, MAX_COLUMNS_SHOWN) }, (_, column): GridColumn => {
    const wide = column === columns.name || column === columns.description;
    return {
      title: `Column ${columnLetters(column)}`,
      width: wide ? 'minmax(150px, 2fr)' : 'minmax(136px, 1fr)',
      control: (
        <FieldSelect
          column={column}
          columns={columns}
          power={coefficientColumns.indexOf(column) + 1}
          onMap={onMap}
        />
      ),
    };
  });
  const meant = [...MEANING_LIST_FIELDS, ...(['priority', 'minRate'] as const)].some(
    (field) => columns[field] !== undefined,
  );
  return {
    columns: [{ title: 'Read as', width: meant ? '400px' : '250px', readOnly: true }, ...fileColumns],
    rowCount: table.rows.length,
    cellAt: ({ row, column }) => cellOf(row + 1, column - FIRST_FILE_COLUMN),
  };
}
