import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ImportPreview } from '@shared/catalogue/import-preview.ts';
import { DataTable } from '@/shell/data-table.tsx';
import { sentenceCase } from '@/shell/format.ts';

export function ChangeTable({ changes }: Pick<ImportPreview, 'changes'>): ReactElement {
  return (
    <DataTable
      columns={[
        { title: 'Name', width: '28%', cell: ({ name }) => name },
        { title: 'Change', width: 90, cell: ({ kind }) => sentenceCase(kind) },
        { title: 'Details', cell: ({ details }) => <Text size="xs">{details.join(' · ')}</Text> },
      ]}
      rows={changes}
      rowKey={({ name }) => name}
    />
  );
}
