import { useApolloClient } from '@apollo/client/react';
import { Button, Text } from '@mantine/core';
import { useContext, useState, type ReactElement } from 'react';
import { nodesAfter } from '@/graphql/every-page.ts';
import type { MergePartsFragment, MergeQueryVariables, SourceFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { formatCost, formatCount, formatNumber } from '@/shell/format.ts';
import { notifyProblem } from '@/shell/notify.ts';
import { ActionBar } from '@/shell/page.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useAttempt } from '@/shell/use-attempt.ts';
import { MERGE } from './merge-query.ts';
import { MergeScopeContext } from './merge-scope.ts';
import { RulingDialog, type RulingKind } from './ruling-dialog.tsx';

const UNDO_DECISIONS = graphql(`
  mutation UndoDecisions($missionId: ID!, $ids: [ID!]!) {
    undoDecisions(missionId: $missionId, ids: $ids) {
      ... on Refusal {
        message
      }
    }
  }
`);

/** Well within the server's limit on the cost of a query. */
const LINES_A_CALL = 150;

export type MergedLine = MergePartsFragment['lines']['nodes'][number];

export interface Selection {
  /** By name. It outlasts a change of page or of order. */
  lines: ReadonlyMap<string, MergedLine>;
  set: (lines: MergedLine[], selected: boolean) => void;
  clear: () => void;
}

/** It is emptied whenever `filter` changes, so that no action reaches a line that is out of sight. */
export function useSelection(filter: string): Selection {
  const [held, setHeld] = useState({ filter, lines: new Map<string, MergedLine>() });
  if (held.filter !== filter) setHeld({ filter, lines: new Map() });
  return {
    lines: held.lines,
    clear: () => setHeld({ filter, lines: new Map() }),
    set: (changed, selected) =>
      setHeld((now) => {
        if (now.filter !== filter) return now;
        const lines = new Map(now.lines);
        for (const line of changed) {
          if (selected) lines.set(line.name, line);
          else lines.delete(line.name);
        }
        return { filter, lines };
      }),
  };
}

interface SelectionBarProps {
  selection: Selection;
  page: MergePartsFragment['lines'];
  /** Of the query that gave the page. */
  variables: MergeQueryVariables;
  permission: Permission;
}

function SelectAll({ selection, page, variables }: Omit<SelectionBarProps, 'permission'>): ReactElement {
  const client = useApolloClient();
  const attempt = useAttempt(notifyProblem);
  async function selectAll(): Promise<void> {
    const all = await nodesAfter(null, async (linesAfter) => {
      const paged = { ...variables, lines: LINES_A_CALL, linesAfter, conflicts: 1, decisions: 1 };
      const { data } = await client.query({ query: MERGE, variables: paged, fetchPolicy: 'no-cache' });
      return (data?.map ?? data?.mission?.planning)?.merge.lines;
    });
    selection.set(all, true);
  }
  return (
    <ActionButton variant="subtle" loading={attempt.pending} onClick={() => attempt.run(selectAll)}>
      Select all {formatNumber(page.totalCount)}
    </ActionButton>
  );
}

/** One action on every selected line. Where one customer's parameters are shown, only their lines are touched. */
export function SelectionBar({ selection, page, variables, permission }: SelectionBarProps): ReactElement {
  const { missionId } = useContext(MergeScopeContext);
  const [ruling, setRuling] = useState<RulingKind>();
  const undo = useAction(UNDO_DECISIONS);
  const fresh = new Map(page.nodes.map((line) => [line.name, line]));
  const lines = [...selection.lines.values()].map((line) => fresh.get(line.name) ?? line);
  const isMeant = ({ customer }: SourceFragment): boolean =>
    (variables.customerId ?? customer.id) === customer.id;
  const sources = lines.flatMap((line) => line.sources.filter(isMeant));
  const cost = lines.reduce((sum, { excluded, bitsPerSecond }) => sum + (excluded ? 0 : bitsPerSecond), 0);
  const ids = sources.flatMap(({ decision, priorityDecision }) =>
    [decision?.id ?? [], priorityDecision?.id ?? []].flat(),
  );
  const action = (kind: RulingKind, label: string): ReactElement => (
    <ActionButton variant="default" permission={permission} onClick={() => setRuling(kind)}>
      {label}
    </ActionButton>
  );
  return (
    <ActionBar gap="xs" label="Selected parameters">
      <Text size="sm" role="status">
        <b>{formatCount(lines.length, 'parameter')}</b>, {formatCost(cost)}
      </Text>
      {lines.length < page.totalCount && <SelectAll {...{ selection, page, variables }} />}
      <Button variant="subtle" mr="auto" onClick={selection.clear}>
        Clear
      </Button>
      {action('SET_PRIORITY', 'Change priority')}
      {action('CHANGE_RATE', 'Change rate')}
      {action('EXCLUDE', 'Exclude')}
      {ids.length > 0 && (
        <ActionButton
          variant="default"
          permission={permission}
          loading={undo.pending}
          onClick={async () => (await undo.run({ missionId, ids })) && selection.clear()}
        >
          Undo {formatCount(ids.length, 'decision')}
        </ActionButton>
      )}
      {ruling && (
        <RulingDialog
          kind={ruling}
          sources={sources}
          onDone={selection.clear}
          onClose={() => setRuling(undefined)}
        />
      )}
    </ActionBar>
  );
}
