import { useQuery } from '@apollo/client/react';
import { Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { sentenceCase } from '@/shell/format.ts';
import { Picker, PICKER_PAGE } from '@/shell/picker.tsx';
import { SearchInput } from '@/shell/search-input.tsx';
import type { AuditChoices } from './audit-filter.ts';

const AUDIT_CHOICES = graphql(`
  query AuditChoices($search: String, $first: Int, $chosen: ID!) {
    auditActions
    mission(id: $chosen) {
      id
      name
    }
    missions(search: $search, first: $first, states: [OPEN, CLOSED, ARCHIVED]) {
      totalCount
      nodes {
        id
        name
      }
    }
  }
`);

/** An action is "subject.what-happened", and the filter also takes the subject alone. */
function actionGroups(actions: string[]): { group: string; items: { value: string; label: string }[] }[] {
  const subjects = new Set(actions.map((action) => action.split('.')[0]!));
  return [...subjects].map((subject) => ({
    group: sentenceCase(subject),
    items: [
      { value: subject, label: `Any ${subject} action` },
      ...actions
        .filter((action) => action.startsWith(`${subject}.`))
        .map((value) => ({ value, label: sentenceCase(value) })),
    ],
  }));
}

interface AuditFiltersProps {
  choices: AuditChoices;
  /** The name for `choices.actorId`, if it is known. */
  actorName: string | undefined;
  onChange: (changed: AuditChoices) => void;
}

export function AuditFilters({ choices, actorName, onChange }: AuditFiltersProps): ReactElement {
  const [search, setSearch] = useState('');
  const query = useQuery(AUDIT_CHOICES, {
    variables: { search, first: PICKER_PAGE, chosen: choices.missionId ?? '' },
  });
  const data = query.data ?? query.previousData;
  const missions = [data?.missions.nodes ?? [], data?.mission ?? []]
    .flat()
    .map(({ id, name }) => ({ value: id, label: name }));
  const bind = (name: keyof AuditChoices): object => ({
    size: 'xs',
    onChange: (event: { currentTarget: { value: string } }) =>
      onChange({ [name]: event.currentTarget.value }),
  });
  return (
    <Group gap="xs" align="flex-end" role="search">
      <SearchInput
        label="Search text or person"
        initial={choices.search}
        onSearch={(search) => onChange({ search })}
      />
      <Picker
        size="xs"
        total={data?.missions.totalCount ?? 0}
        onSearch={setSearch}
        onChange={(missionId) => onChange({ missionId })}
        label="Mission"
        w={220}
        value={choices.missionId ?? ''}
        choices={[{ value: '', label: 'All' }, ...missions]}
      />
      <NativeSelect
        {...bind('action')}
        label="Action"
        w={200}
        value={choices.action ?? ''}
        data={[{ value: '', label: 'All' }, ...actionGroups(data?.auditActions ?? [])]}
      />
      <Group gap="xs" wrap="nowrap">
        <TextInput {...bind('from')} type="date" label="From" max="9999-12-30" defaultValue={choices.from} />
        <TextInput {...bind('to')} type="date" label="To" max="9999-12-30" defaultValue={choices.to} />
      </Group>
      {choices.actorId && (
        <Button
          variant="light"
          rightSection={<IconX size={14} aria-label="remove" />}
          onClick={() => onChange({ actorId: '' })}
        >
          Only {actorName ?? 'one person'}
        </Button>
      )}
    </Group>
  );
}
