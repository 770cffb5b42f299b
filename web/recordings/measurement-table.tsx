import { Button, Checkbox, Group, Pagination, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { MeasurementReport } from '@shared/recording/values/tally.ts';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { formatNumber } from '@/shell/format.ts';

const PAGE_ROWS = 25;

const valueText = (value: number | undefined): string =>
  value === undefined ? '' : String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));

interface MeasurementTableProps {
  measurements: MeasurementReport[];
  onPlot: (measurement: MeasurementReport) => void;
}

export function MeasurementTable({ measurements, onPlot }: MeasurementTableProps): ReactElement {
  const [view, setView] = useState({ search: '', remarked: false, page: 1 });
  const remarked = measurements.filter(({ remarks }) => remarks.length > 0);
  const sought = view.search.trim().toLowerCase();
  const rows = (view.remarked ? remarked : measurements).filter(({ name }) =>
    name.toLowerCase().includes(sought),
  );
  const columns: Column<MeasurementReport>[] = [
    { title: 'Measurement', cell: ({ name }) => name },
    { title: 'Samples', kind: 'figure', cell: ({ samples }) => formatNumber(samples) },
    { title: 'Lowest', kind: 'figure', cell: ({ lowest }) => valueText(lowest) },
    { title: 'Highest', kind: 'figure', cell: ({ highest }) => valueText(highest) },
    { title: 'Units or states', cell: ({ units, states }) => states?.join(', ') ?? units },
    { title: 'Remarks', cell: ({ remarks }) => remarks.join(' ') },
    {
      title: 'Plot',
      kind: 'actions',
      cell: (measurement) =>
        measurement.lowest !== undefined && (
          <Button
            variant="subtle"
            size="compact-xs"
            aria-label={`Plot ${measurement.name}`}
            onClick={() => onPlot(measurement)}
          >
            Plot
          </Button>
        ),
    },
  ];
  return (
    <>
      <Group gap="md">
        <TextInput
          size="xs"
          type="search"
          aria-label="Find a measurement"
          placeholder="Find a measurement"
          onChange={(event) => setView({ ...view, search: event.currentTarget.value, page: 1 })}
        />
        <Checkbox
          size="xs"
          label={`Only those with remarks (${formatNumber(remarked.length)})`}
          onChange={(event) => setView({ ...view, remarked: event.currentTarget.checked, page: 1 })}
        />
      </Group>
      <div style={{ overflowX: 'auto' }}>
        <DataTable
          columns={columns}
          rows={rows.slice((view.page - 1) * PAGE_ROWS, view.page * PAGE_ROWS)}
          rowKey={({ name }) => name}
          empty={<Text size="sm">No measurement matches.</Text>}
        />
      </div>
      {rows.length > PAGE_ROWS && (
        <Pagination
          size="sm"
          withControls={false}
          total={Math.ceil(rows.length / PAGE_ROWS)}
          value={view.page}
          onChange={(page) => setView({ ...view, page })}
        />
      )}
    </>
  );
}
