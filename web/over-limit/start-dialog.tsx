import { useQuery } from '@apollo/client/react';
import { Checkbox, NumberInput, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { OptionOverrides } from '@shared/merge/types.ts';
import { topBitRateOf, type SolveOptions } from '@shared/model/options.ts';
import type { MapToFitQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { overridesOf } from '@/options/overrides.ts';
import { describeOverrides, optionsForKeeping, withOverrides } from '@/options/run-options.ts';
import { Dialog, FormDialog } from '@/shell/dialogs.tsx';
import { formatBitRate } from '@/shell/format.ts';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { filledRules, SplitRulesEditor, type SplitRules } from './split-rules.tsx';
import { useStart, type ProposalKind } from './use-start.ts';

const MAP_TO_FIT = graphql(`
  query MapToFit($mapId: ID!) {
    map(id: $mapId) {
      id
      name
      options
      approvedVersion {
        id
        number
        options
      }
      requests {
        id
        title
        acceptedRevision {
          id
        }
        customer {
          id
          name
        }
      }
    }
  }
`);

const EXPLANATIONS: Record<ProposalKind, string> = {
  FIT: 'Every safety line flies at its full rate. Then the link takes as many required lines as it holds, slowed to their lowest rates if need be, then desired ones, then optional ones.',
  SPLIT: 'Whole requests go on the fewest flights or links. Every request’s safety lines go on each of them.',
};

/** What a run that found no map was started with. */
export interface FailedRun {
  overrides: OptionOverrides;
  keeps: boolean;
  parentVersion: { id: string; number: number } | null;
}

interface StartDialogProps {
  kind: ProposalKind;
  mapId: string;
  after?: FailedRun;
  onClose: () => void;
}

function limitOf(options: SolveOptions): number {
  return Math.min(topBitRateOf(options), options.bitRates?.at(-1) ?? Infinity);
}

function StartForm({
  kind,
  map,
  after,
  onClose,
}: StartDialogProps & { map: NonNullable<MapToFitQuery['map']> }): ReactElement {
  const keepable = (after?.keeps && after.parentVersion) || map.approvedVersion;
  const [keep, setKeep] = useState(after ? after.keeps : kind === 'FIT' && keepable !== null);
  const [typedLimit, setTypedLimit] = useState<number | string>();
  const [rules, setRules] = useState<SplitRules>({ together: [], apart: [] });
  const start = useStart(kind, true);
  const approved = keep && !after?.keeps ? map.approvedVersion : null;
  const inherited = approved ? optionsForKeeping(map.options, approved.options) : map.options;
  // The paper's methods know no priorities.
  const options = withOverrides(inherited, { ...after?.overrides, method: 'best' });
  const limit = limitOf(options);
  const unlike = describeOverrides(overridesOf(map.options, options));

  function submit(): Promise<unknown> {
    const changed = typedLimit !== undefined && Number(typedLimit) !== limit;
    return start.run({
      mapId: map.id,
      options: overridesOf(map.options, changed ? { ...options, maxBitRate: Number(typedLimit) } : options),
      keep,
      parentVersionId: keep ? keepable?.id : null,
      ...(kind === 'SPLIT' && filledRules(rules)),
    });
  }

  return (
    <FormDialog
      title={kind === 'FIT' ? `Fit ${map.name} to its link` : `Split ${map.name} into flights`}
      confirm={kind === 'FIT' ? 'Fit' : 'Split'}
      size="lg"
      action={start}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">{EXPLANATIONS[kind]} You get a proposal, and nothing changes until you apply it.</Text>
      {options.bitRates || options.maxWidthMhz ? (
        <Text size="sm">The settings limit the link to {formatBitRate(limit)}.</Text>
      ) : (
        <NumberInput
          label="The link’s limit, in bit/s"
          required
          data-autofocus
          hideControls
          allowDecimal={false}
          allowNegative={false}
          thousandSeparator=","
          value={typedLimit ?? (Number.isFinite(limit) ? limit : '')}
          onChange={setTypedLimit}
        />
      )}
      {keepable && (
        <Checkbox
          label={`Keep the layout of version ${keepable.number}`}
          checked={keep}
          onChange={(event) => setKeep(event.currentTarget.checked)}
        />
      )}
      {unlike.length > 0 && <Text size="sm">Unlike the map’s settings: {unlike.join(', ')}.</Text>}
      {kind === 'SPLIT' && (
        <SplitRulesEditor
          requests={map.requests.filter(({ acceptedRevision }) => acceptedRevision)}
          rules={rules}
          onChange={setRules}
        />
      )}
    </FormDialog>
  );
}

export function StartDialog(props: StartDialogProps): ReactElement | null {
  const query = useQuery(MAP_TO_FIT, { variables: { mapId: props.mapId }, fetchPolicy: 'network-only' });
  const map = (query.data ?? query.previousData)?.map;
  if (map) return <StartForm {...props} map={map} />;
  if (query.loading) return null;
  return (
    <Dialog title="The map" onClose={props.onClose}>
      <Loaded query={query}>{() => <NotFound what="map" />}</Loaded>
    </Dialog>
  );
}
