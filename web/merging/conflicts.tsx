import { Button, Group, Radio, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { MergePartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { formatCount } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { Pager, type Paging } from '@/shell/paging.tsx';
import { Problem } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import classes from './merging.module.css';
import { Source, sourceKey } from './source.tsx';

const SETTLE_CONFLICTS = graphql(`
  mutation SettleConflicts($missionId: ID!, $settlements: [Settlement!]!) {
    settleConflicts(missionId: $missionId, settlements: $settlements) {
      ... on Refusal {
        message
      }
      ... on StaleEdit {
        changes
      }
    }
  }
`);

type ConflictPage = MergePartsFragment['conflicts'];

interface Answer {
  choice: string;
  reason: string;
}

interface ConflictsProps {
  missionId: string;
  conflicts: ConflictPage;
  paging: Paging;
  permission: Permission;
  whenSettled: ReactNode;
}

/** Choices are gathered and settled together, since a mission can have dozens of conflicts of one cause. */
export function Conflicts({
  missionId,
  conflicts,
  paging,
  permission,
  whenSettled,
}: ConflictsProps): ReactElement {
  const [answers, setAnswers] = useState<Record<string, Answer>>({});
  const settle = useAction(SETTLE_CONFLICTS, { inline: true });
  // An answer to a conflict that is not shown is for another page, unless there is no other.
  const paged = conflicts.nodes.length < conflicts.totalCount;
  const settlements = Object.entries(answers)
    .filter(([conflictId]) => paged || conflicts.nodes.some(({ id }) => id === conflictId))
    .map(([conflictId, { choice, reason }]) => ({ conflictId, choice, reason: reason.trim() }));

  async function submit(): Promise<void> {
    if (!(await settle.run({ missionId, settlements }))) return;
    const settled = new Set(settlements.map(({ conflictId }) => conflictId));
    setAnswers((now) => Object.fromEntries(Object.entries(now).filter(([id]) => !settled.has(id))));
  }

  function clear(): void {
    setAnswers({});
    settle.clearProblem();
  }

  if (conflicts.totalCount === 0) {
    return (
      <Section title="Conflicts">
        <Group justify="space-between">
          <Text size="sm" role="status">
            There are no conflicts to settle.
          </Text>
          {whenSettled}
        </Group>
      </Section>
    );
  }
  return (
    <Section
      title="Conflicts"
      description={`${formatCount(conflicts.totalCount, 'conflict')} to settle before a solve.`}
      flush
    >
      {conflicts.nodes.map((conflict) => (
        <ConflictRow
          key={conflict.id}
          conflict={conflict}
          permission={permission}
          answer={answers[conflict.id]}
          onAnswer={(answer) => setAnswers({ ...answers, [conflict.id]: answer })}
        />
      ))}
      <Stack gap="xs" className={classes.conflict}>
        <Problem message={settle.problem} />
        <Group gap="xs" justify="flex-end">
          {settlements.length > 0 && (
            <Button variant="default" onClick={clear}>
              Clear my choices
            </Button>
          )}
          <ActionButton
            permission={
              permission.allowed
                ? { allowed: settlements.length > 0, reason: 'Choose an answer above first.' }
                : permission
            }
            loading={settle.pending}
            onClick={submit}
          >
            Settle {settlements.length > 0 && formatCount(settlements.length, 'conflict')}
          </ActionButton>
        </Group>
      </Stack>
      <Pager paging={paging} page={conflicts} />
    </Section>
  );
}

interface ConflictRowProps {
  conflict: ConflictPage['nodes'][number];
  permission: Permission;
  answer: Answer | undefined;
  onAnswer: (answer: Answer) => void;
}

function ConflictRow({ conflict, permission, answer, onAnswer }: ConflictRowProps): ReactElement {
  const { name, kind, message, sources, choices } = conflict;
  return (
    <Stack gap={6} className={classes.conflict} role="group" aria-label={`Conflict over ${name}`}>
      <Text size="sm">
        <span className={classes.name}>{name}</span> · {message}
      </Text>
      <div style={{ maxWidth: 560 }}>
        {sources.map((source) => (
          <Source
            key={sourceKey(source)}
            source={source}
            carriedAs={kind === 'SIMILAR_NAMES' ? undefined : name}
            detailed
            permission={permission}
          />
        ))}
      </div>
      <Radio.Group
        aria-label={`How to carry ${name}`}
        value={answer?.choice ?? null}
        onChange={(choice) => onAnswer({ reason: '', ...answer, choice })}
      >
        <Group gap="lg" style={{ rowGap: 8 }}>
          {choices.map(({ value, label }) => (
            <Radio key={value} value={value} label={label} disabled={!permission.allowed} />
          ))}
        </Group>
      </Radio.Group>
      {answer && (
        <TextInput
          size="xs"
          maw={560}
          label="Reason"
          placeholder="Optional. A customer whose line this overrules sees it."
          value={answer.reason}
          onChange={(event) => onAnswer({ ...answer, reason: event.currentTarget.value })}
        />
      )}
    </Stack>
  );
}
