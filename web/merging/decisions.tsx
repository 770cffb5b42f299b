import { Badge, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { MergePartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { Section } from '@/shell/page.tsx';
import { Pager, type Paging } from '@/shell/paging.tsx';
import { Time } from '@/shell/time.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useWhere } from './merge-scope.ts';
import classes from './merging.module.css';

export const UNDO_DECISION = graphql(`
  mutation UndoDecision($id: ID!) {
    undoDecision(id: $id) {
      ... on Refusal {
        message
      }
    }
  }
`);

interface DecisionsProps {
  decisions: MergePartsFragment['decisions'];
  paging: Paging;
  permission: Permission;
}

export function Decisions({ decisions, paging, permission }: DecisionsProps): ReactElement {
  const undo = useAction(UNDO_DECISION);
  const where = useWhere();
  return (
    <Section title="Decisions" description="Each holds until one of its lines changes." flush>
      {decisions.totalCount === 0 && (
        <Text size="sm" c="dimmed" p="sm">
          None yet. Settled conflicts, excluded lines, and changed rates and priorities are listed here.
        </Text>
      )}
      {decisions.nodes.map(({ id, summary, reason, inForce, mapId, author, createdAt }) => (
        <Group key={id} className={classes.conflict} wrap="nowrap" align="flex-start" gap="xs">
          <div style={{ flex: 1, overflowWrap: 'anywhere' }}>
            <Text size="sm">{summary.replace(/\.$/, () => `${where({ mapId })}.`)}</Text>
            {reason && <Dimmed>“{reason}”</Dimmed>}
            <Dimmed>
              {author.name}, <Time value={createdAt} /> {!inForce && <Badge color="gray">Not in force</Badge>}
            </Dimmed>
          </div>
          <ActionButton
            variant="default"
            size="compact-xs"
            aria-label={`Undo: ${summary}`}
            permission={permission}
            loading={undo.pending}
            onClick={() => undo.run({ id })}
          >
            Undo
          </ActionButton>
        </Group>
      ))}
      <Pager paging={paging} page={decisions} />
    </Section>
  );
}
