import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { MeaningLine } from '@/catalogues/meaning-line.tsx';
import type { SourceFragment } from '@/graphql/generated/graphql.ts';
import { ActionMenuItem, type Permission } from '@/shell/action-button.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { describeRate, formatRate } from '@/shell/format.ts';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useAction } from '@/shell/use-action.ts';
import { UNDO_DECISION } from './decisions.tsx';
import { describeSample } from './describe-line.ts';
import { useWhere } from './merge-scope.ts';
import classes from './merging.module.css';
import { RulingDialog, type RulingKind } from './ruling-dialog.tsx';

export const sourceKey = ({ request, line }: SourceFragment): string => `${request.id}:${line.name}`;

interface SourceProps {
  source: SourceFragment;
  /** The name that it is carried under. Its own is shown if that differs. */
  carriedAs?: string;
  /** Also shows its size, units, kind, group and meaning. */
  detailed?: boolean;
  permission: Permission;
}

/** One customer's line behind a merged parameter, with what an engineer can decide about it. */
export function Source({ source, carriedAs, detailed, permission }: SourceProps): ReactElement {
  const { customer, request, line, decision, priorityDecision, excluded, rate, priority } = source;
  const where = useWhere();
  const [ruling, setRuling] = useState<RulingKind>();
  const undo = useAction(UNDO_DECISION);
  return (
    <div className={classes.source}>
      <span>
        <TextLink href={`/requests/${request.id}`}>{customer.name}</TextLink>{' '}
        {line.name !== carriedAs && (
          <>
            as <span className={classes.name}>{line.name}</span>
          </>
        )}
      </span>
      <Text span inherit className={classes.figure} td={decision ? 'line-through' : undefined}>
        {describeRate(line)}
        {detailed && ` · ${describeSample(line)}`}
      </Text>
      <MoreMenu label={`${line.name} from ${customer.name}`}>
        <ActionMenuItem permission={permission} onClick={() => setRuling('CHANGE_RATE')}>
          Change the rate
        </ActionMenuItem>
        <ActionMenuItem permission={permission} onClick={() => setRuling('SET_PRIORITY')}>
          Change the priority
        </ActionMenuItem>
        {!excluded && (
          <ActionMenuItem permission={permission} onClick={() => setRuling('EXCLUDE')}>
            Exclude this line
          </ActionMenuItem>
        )}
        {decision && (
          <ActionMenuItem permission={permission} onClick={() => undo.run({ id: decision.id })}>
            Carry it as asked
          </ActionMenuItem>
        )}
        {priorityDecision && (
          <ActionMenuItem permission={permission} onClick={() => undo.run({ id: priorityDecision.id })}>
            Give it the priority asked for
          </ActionMenuItem>
        )}
      </MoreMenu>
      {excluded && !decision && <Dimmed>Left out when a conflict was settled.</Dimmed>}
      {detailed && <MeaningLine meaning={line.meaning} />}
      {decision && (
        <Dimmed>
          {excluded ? 'Excluded' : `Changed to ${formatRate(rate)}`}
          {where(decision)}: {decision.reason}
        </Dimmed>
      )}
      {priorityDecision && (
        <Dimmed>
          Made {priority} from {line.priority}
          {where(priorityDecision)}: {priorityDecision.reason}
        </Dimmed>
      )}
      {ruling && <RulingDialog kind={ruling} sources={[source]} onClose={() => setRuling(undefined)} />}
    </div>
  );
}
