import { Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { SourceFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionMenuItem, type Permission } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatRate } from '@/shell/format.ts';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useAction } from '@/shell/use-action.ts';
import { UNDO_DECISION } from './decisions.tsx';
import { describeRate, describeSample } from './describe-line.ts';
import { MeaningLine } from './meaning-line.tsx';
import classes from './merging.module.css';

const EXCLUDE_LINE = graphql(`
  mutation ExcludeLine($requestId: ID!, $name: String!, $revision: Int, $replacesId: ID, $reason: String!) {
    excludeLine(
      requestId: $requestId
      name: $name
      revision: $revision
      replacesId: $replacesId
      reason: $reason
    ) {
      ... on Refusal {
        message
      }
      ... on StaleEdit {
        changes
      }
    }
  }
`);

const CHANGE_LINE_RATE = graphql(`
  mutation ChangeLineRate(
    $requestId: ID!
    $name: String!
    $revision: Int
    $replacesId: ID
    $rate: String!
    $reason: String!
  ) {
    changeLineRate(
      requestId: $requestId
      name: $name
      revision: $revision
      replacesId: $replacesId
      rate: $rate
      reason: $reason
    ) {
      ... on Refusal {
        message
      }
      ... on StaleEdit {
        changes
      }
    }
  }
`);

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
  const { customer, request, line, decision, excluded, rate } = source;
  const [ruling, setRuling] = useState<'exclude' | 'rate'>();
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
        <ActionMenuItem permission={permission} onClick={() => setRuling('rate')}>
          Change the rate
        </ActionMenuItem>
        {!excluded && (
          <ActionMenuItem permission={permission} onClick={() => setRuling('exclude')}>
            Exclude this line
          </ActionMenuItem>
        )}
        {decision && (
          <ActionMenuItem permission={permission} onClick={() => undo.run({ id: decision.id })}>
            Carry it as asked
          </ActionMenuItem>
        )}
      </MoreMenu>
      {detailed && <MeaningLine meaning={line.meaning} />}
      {decision && (
        <Dimmed>
          {excluded ? 'Excluded' : `Changed to ${formatRate(rate)}`}: {decision.reason}
        </Dimmed>
      )}
      {ruling && (
        <RulingDialog source={source} excludes={ruling === 'exclude'} onClose={() => setRuling(undefined)} />
      )}
    </div>
  );
}

interface RulingDialogProps {
  source: SourceFragment;
  excludes: boolean;
  onClose: () => void;
}

function RulingDialog({ source, excludes, onClose }: RulingDialogProps): ReactElement {
  // The line as it was on opening, so that the server refuses a ruling on one that has changed meanwhile.
  const [{ request, customer, line, revision, decision }] = useState(source);
  const [rate, setRate] = useState(source.rate);
  const exclude = useAction(EXCLUDE_LINE, { inline: true });
  const changeRate = useAction(CHANGE_LINE_RATE, { inline: true });
  const target = { requestId: request.id, name: line.name, revision, replacesId: decision?.id };
  return (
    <ReasonDialog
      title={excludes ? `Exclude ${line.name}` : `Change the rate of ${line.name}`}
      confirm={excludes ? 'Exclude' : 'Change rate'}
      label="Reason"
      description={`${customer.name} will see it.`}
      action={excludes ? exclude : changeRate}
      onSubmit={(reason) =>
        excludes
          ? exclude.run({ ...target, reason })
          : changeRate.run({ ...target, reason, rate: rate.trim() })
      }
      onClose={onClose}
    >
      <Text size="sm">
        {customer.name} asked for {describeRate(line)} in {request.title}. Your decision holds until they
        change that line. Other requests for the same name are not affected.
      </Text>
      {!excludes && (
        <TextInput
          label="New rate"
          description="In hertz, such as 12.5 or 1/60."
          required
          data-autofocus
          autoComplete="off"
          value={rate}
          onChange={(event) => setRate(event.currentTarget.value)}
        />
      )}
    </ReasonDialog>
  );
}
