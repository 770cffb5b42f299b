import { NativeSelect, Text, TextInput } from '@mantine/core';
import { useContext, useState, type ReactElement } from 'react';
import { PRIORITIES } from '@shared/model/parameter.ts';
import type { SourceFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { describeRate, formatCount, sentenceCase } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import { MergeScopeContext } from './merge-scope.ts';

const DECIDE_LINES = graphql(`
  mutation DecideLines(
    $missionId: ID!
    $lines: [LineTarget!]!
    $kind: DecisionKind!
    $rate: String
    $priority: String
    $mapId: ID
    $reason: String!
  ) {
    decideLines(
      missionId: $missionId
      lines: $lines
      kind: $kind
      rate: $rate
      priority: $priority
      mapId: $mapId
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

const WORDS = {
  EXCLUDE: { title: 'Exclude', confirm: 'Exclude' },
  CHANGE_RATE: { title: 'Change the rate of', confirm: 'Change rate' },
  SET_PRIORITY: { title: 'Change the priority of', confirm: 'Change priority' },
};

export type RulingKind = keyof typeof WORDS;

export const PRIORITY_CHOICES = PRIORITIES.map((value) => ({ value, label: sentenceCase(value) }));

function explain(sources: SourceFragment[]): string {
  if (sources.length > 1) {
    const customers = new Set(sources.map(({ customer }) => customer.name));
    return `The lines were asked for by ${[...customers].join(', ')}. Your decision holds for each until its customer changes it.`;
  }
  const { customer, line, request } = sources[0]!;
  return `${customer.name} asked for ${describeRate(line)} in ${request.title}. Your decision holds until they change that line. Other requests for the same name are not affected.`;
}

interface RulingDialogProps {
  kind: RulingKind;
  sources: SourceFragment[];
  onDone?: () => void;
  onClose: () => void;
}

/** One decision, on one line or on many. */
export function RulingDialog({ kind, onDone, onClose, ...props }: RulingDialogProps): ReactElement {
  // The lines as they were on opening, so that the server refuses a ruling on one that has changed meanwhile.
  const [sources] = useState(props.sources);
  const scope = useContext(MergeScopeContext);
  const first = sources[0]!;
  const alone = sources.length === 1;
  const heldBy = (source: SourceFragment): SourceFragment['decision'] =>
    kind === 'SET_PRIORITY' ? source.priorityDecision : source.decision;
  const [rate, setRate] = useState(alone ? first.rate : '');
  const [priority, setPriority] = useState(first.priority);
  // A decision for every map would leave the map's own standing.
  const onMap = sources.some((source) => heldBy(source)?.mapId);
  const [mapId, setMapId] = useState(onMap ? scope.mapId : '');
  const map = scope.maps.find(({ id }) => id === scope.mapId);
  const decide = useAction(DECIDE_LINES, { inline: true });

  async function submit(reason: string): Promise<unknown> {
    const done = await decide.run({
      missionId: scope.missionId,
      lines: sources.map((source) => ({
        requestId: source.request.id,
        name: source.line.name,
        revision: source.revision,
        replacesId: heldBy(source)?.id,
      })),
      kind,
      rate: kind === 'CHANGE_RATE' ? rate.trim() : null,
      priority: kind === 'SET_PRIORITY' ? priority : null,
      mapId: mapId || null,
      reason,
    });
    if (done) onDone?.();
    return done;
  }

  return (
    <ReasonDialog
      title={`${WORDS[kind].title} ${alone ? first.line.name : formatCount(sources.length, 'line')}`}
      confirm={WORDS[kind].confirm}
      label="Reason"
      description={
        alone ? `${first.customer.name} will see it.` : 'Each customer will see it beside their own lines.'
      }
      action={decide}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">{explain(sources)}</Text>
      {kind === 'CHANGE_RATE' && (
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
      {kind === 'SET_PRIORITY' && (
        <NativeSelect
          label="New priority"
          description="It decides what Fit slows or leaves out. A safety line is never cut, and flies on every flight of a split."
          data-autofocus
          data={PRIORITY_CHOICES}
          value={priority}
          onChange={(event) => setPriority(event.currentTarget.value)}
        />
      )}
      {map && (scope.maps.length > 1 || onMap) && (
        <NativeSelect
          label="Holds for"
          data={[
            { value: '', label: 'Every map of the mission' },
            { value: map.id, label: `${map.name} alone` },
          ]}
          value={mapId}
          onChange={(event) => setMapId(event.currentTarget.value)}
        />
      )}
    </ReasonDialog>
  );
}
