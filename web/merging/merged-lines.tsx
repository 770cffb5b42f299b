import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { MeaningLine } from '@/catalogues/meaning-line.tsx';
import type {
  MergedLineFilter,
  MergePartsFragment,
  MergeQueryVariables,
} from '@/graphql/generated/graphql.ts';
import type { Permission } from '@/shell/action-button.tsx';
import { DataTable } from '@/shell/data-table.tsx';
import { formatCount, formatNumber } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, type Paging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty } from '@/shell/states.tsx';
import { selectionColumn, sortingColumns, type LineOrder } from './line-columns.tsx';
import { PRIORITY_CHOICES } from './ruling-dialog.tsx';
import { SelectionBar, useSelection } from './selection.tsx';
import { sourceKey } from './source.tsx';

export interface LineFilter {
  search?: string;
  only?: MergedLineFilter;
  customerId?: string;
  priority?: string;
}

const SORTS: { value: MergedLineFilter | ''; label: string }[] = [
  { value: '', label: 'All parameters' },
  { value: 'SHARED', label: 'Asked for twice' },
  { value: 'IN_CONFLICT', label: 'In conflict' },
  { value: 'DECIDED', label: 'Changed or excluded' },
  { value: 'EXCLUDED', label: 'Excluded' },
];

interface MergedLinesProps {
  merge: MergePartsFragment;
  customers: { id: string; name: string }[];
  paging: Paging;
  filter: LineFilter;
  onFilter: (change: (filter: LineFilter) => LineFilter) => void;
  order: LineOrder;
  onOrder: (order: LineOrder) => void;
  variables: MergeQueryVariables;
  permission: Permission;
}

export function MergedLines({
  merge,
  customers,
  paging,
  onFilter,
  filter,
  order,
  onOrder,
  variables,
  permission,
}: MergedLinesProps): ReactElement {
  const { lines, lineCount, parameterCount, excludedCount } = merge;
  const selection = useSelection(JSON.stringify([variables.mapId, filter]));
  const set = (name: keyof LineFilter, value: string): void =>
    onFilter((now) => ({ ...now, [name]: value || undefined }));
  if (lineCount === 0) {
    return (
      <Section title="Merged list">
        <Empty title="Nothing to merge yet">
          Accepted requests appear here as one list. A name that is asked for twice is carried once, at the
          higher rate.
        </Empty>
      </Section>
    );
  }
  return (
    <>
      <Section
        title="Merged list"
        description={`${formatCount(parameterCount, 'parameter')} from ${formatCount(lineCount, 'line')}${excludedCount > 0 ? `, ${formatNumber(excludedCount)} excluded` : ''}`}
        flush
        actions={
          <>
            <NativeSelect
              size="xs"
              aria-label="Which parameters"
              data={SORTS}
              value={filter.only ?? ''}
              onChange={(event) => set('only', event.currentTarget.value)}
            />
            <NativeSelect
              size="xs"
              maw={170}
              aria-label="Whose parameters"
              data={[
                { value: '', label: 'All customers' },
                ...customers.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              value={filter.customerId ?? ''}
              onChange={(event) => set('customerId', event.currentTarget.value)}
            />
            <NativeSelect
              size="xs"
              aria-label="Which priority"
              data={[{ value: '', label: 'All priorities' }, ...PRIORITY_CHOICES]}
              value={filter.priority ?? ''}
              onChange={(event) => set('priority', event.currentTarget.value)}
            />
            <SearchInput
              label="Search parameters"
              initial={filter.search}
              onSearch={(search) => set('search', search)}
            />
          </>
        }
      >
        <DataTable
          columns={[selectionColumn(lines.nodes, selection), ...sortingColumns(permission, order, onOrder)]}
          rows={lines.nodes}
          under={{ from: 1, line: ({ meaning }) => meaning.length > 0 && <MeaningLine meaning={meaning} /> }}
          rowKey={({ sources }) => sourceKey(sources[0]!)}
          empty={<Empty title="No parameter matches" />}
        />
        <Pager paging={paging} page={lines} />
      </Section>
      {selection.lines.size > 0 && <SelectionBar page={lines} {...{ selection, variables, permission }} />}
    </>
  );
}
