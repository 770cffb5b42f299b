import { Badge, Group, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { MergedLineFilter, MergePartsFragment } from '@/graphql/generated/graphql.ts';
import type { Permission } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatCount, formatNumber } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, type Paging } from '@/shell/paging.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import { Empty } from '@/shell/states.tsx';
import { describeRate, describeSample } from './describe-line.ts';
import { MeaningLine } from './meaning-line.tsx';
import classes from './merging.module.css';
import { Source, sourceKey } from './source.tsx';

export interface LineFilter {
  search?: string;
  only?: MergedLineFilter;
  customerId?: string;
}

type Line = MergePartsFragment['lines']['nodes'][number];

const SORTS: { value: MergedLineFilter | ''; label: string }[] = [
  { value: '', label: 'All parameters' },
  { value: 'SHARED', label: 'Asked for twice' },
  { value: 'IN_CONFLICT', label: 'In conflict' },
  { value: 'DECIDED', label: 'Changed or excluded' },
  { value: 'EXCLUDED', label: 'Excluded' },
];

function columnsFor(permission: Permission): Column<Line>[] {
  return [
    {
      title: 'Parameter',
      cell: ({ name, description, meaning, inConflict }) => (
        <>
          <Group gap={6}>
            <span className={classes.name}>{name}</span>
            {inConflict && <Badge color="orange">Conflict</Badge>}
          </Group>
          {description && <Dimmed>{description}</Dimmed>}
          <MeaningLine meaning={meaning} />
        </>
      ),
    },
    {
      title: 'Merged',
      width: '20%',
      cell: (line) =>
        line.excluded ? (
          <Badge color="gray">Excluded</Badge>
        ) : (
          <>
            {describeRate(line)}
            <Dimmed>{describeSample(line)}</Dimmed>
          </>
        ),
    },
    {
      title: 'Asked for by',
      width: '40%',
      cell: ({ name, sources }) =>
        sources.map((source) => (
          <Source key={sourceKey(source)} source={source} carriedAs={name} permission={permission} />
        )),
    },
  ];
}

interface MergedLinesProps {
  merge: MergePartsFragment;
  customers: { id: string; name: string }[];
  paging: Paging;
  filter: LineFilter;
  onFilter: (change: (filter: LineFilter) => LineFilter) => void;
  permission: Permission;
}

export function MergedLines({
  merge,
  customers,
  paging,
  onFilter,
  filter,
  permission,
}: MergedLinesProps): ReactElement {
  const { lines, lineCount, parameterCount, excludedCount } = merge;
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
          <SearchInput
            label="Search parameters"
            initial={filter.search}
            onSearch={(search) => set('search', search)}
          />
        </>
      }
    >
      <DataTable
        columns={columnsFor(permission)}
        rows={lines.nodes}
        rowKey={({ sources }) => sourceKey(sources[0]!)}
        empty={<Empty title="No parameter matches" />}
      />
      <Pager paging={paging} page={lines} />
    </Section>
  );
}
