import { Anchor, Button, Checkbox, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { IconAdjustments } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { OptionOverrides } from '@shared/merge/types.ts';
import type { SolveMethod } from '@shared/model/map.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '@shared/model/options.ts';
import { overridesOf } from '@/options/overrides.ts';
import {
  describeOverrides,
  METHOD_CHOICES,
  optionsForKeeping,
  withOverrides,
} from '@/options/run-options.ts';
import { SolveOptionsForm } from '@/options/solve-options-form.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { Form } from '@/shell/form.tsx';
import { Problem } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useAction } from '@/shell/use-action.ts';
import { lastSolveOf } from './last-solve.ts';
import { useVersionsToKeep, type MapToSolve } from './map-to-solve.ts';
import { StartSolve } from './runs.ts';
import classes from './solves.module.css';

const KEEP_NOTHING = 'nothing';
const LOCAL = { pending: false, problem: undefined };

interface OptionsDialogProps {
  options: SolveOptions;
  onChange: (options: SolveOptions) => void;
  onClose: () => void;
}

function OptionsDialog({ options, onChange, onClose }: OptionsDialogProps): ReactElement {
  const [draft, setDraft] = useState(options);
  const submit = async (): Promise<boolean> => {
    onChange(draft);
    return true;
  };
  return (
    <FormDialog
      title="Options for solves from this page"
      confirm="Use these options"
      size="xl"
      action={LOCAL}
      onSubmit={submit}
      onClose={onClose}
    >
      <SolveOptionsForm value={draft} onChange={setDraft} />
    </FormDialog>
  );
}

function WhyNot({ map }: { map: MapToSolve }): ReactElement {
  const { conflictCount, parameterCount } = map.merge;
  const mission = `/missions/${map.mission.id}`;
  return (
    <Text size="sm">
      {map.can.solve.reason}{' '}
      {conflictCount > 0 && <TextLink href={`${mission}/merge`}>Open the merge</TextLink>}
      {parameterCount === 0 && <TextLink href={mission}>Open the requests</TextLink>}
    </Text>
  );
}

interface SolvePanelProps {
  map: MapToSolve;
  onStarted: () => void;
}

export function SolvePanel({ map, onStarted }: SolvePanelProps): ReactElement {
  const { approvedVersion } = map;

  const last = lastSolveOf(map);
  // What is chosen here holds until a solve starts, which then is the last one.
  const [chosen, setChosen] = useState<{ after: string | undefined; changes: OptionOverrides }>();
  const changes = chosen && chosen.after === last?.key ? chosen.changes : (last?.overrides ?? {});
  const setChanges = (next: OptionOverrides): void => setChosen({ after: last?.key, changes: next });
  const [keepChoice, setKeepChoice] = useState<string>();
  const [editingOptions, setEditingOptions] = useState(false);
  const [note, setNote] = useState('');
  const [mayUseSpare, setMayUseSpare] = useState(true);
  const start = useAction(StartSolve, { inline: true });

  const others = useVersionsToKeep(map).filter(({ id }) => id !== approvedVersion?.id);
  const keepable = approvedVersion ? [approvedVersion, ...others] : others;
  // A layout is imported or copied in order to be kept.
  const baseline = map.versions.nodes.find(
    ({ origin, number }) =>
      ['IMPORTED', 'COPIED'].includes(origin) && number > (approvedVersion?.number ?? 0),
  );
  const keptId = keepChoice ?? (baseline ?? approvedVersion)?.id;
  const canKeep = (changes.method ?? map.options.method) === 'best';
  const kept = canKeep ? keepable.find(({ id }) => id === keptId) : undefined;
  const inherited = kept ? optionsForKeeping(map.options, kept.options) : map.options;
  const options = withOverrides(inherited, changes);
  const carried = describeOverrides(overridesOf(withOverrides(map.options, changes), options));
  const changed = describeOverrides(changes);

  const hasSpareRoom = kept !== undefined && Boolean(options.sparePercent);

  const wanted = hasSpareRoom && mayUseSpare ? withOverrides(options, { sparePercent: null }) : options;
  const used = describeOverrides({
    wordBits: wanted.wordBits,
    formatClass: wanted.formatClass,
    ...overridesOf(DEFAULT_OPTIONS, wanted),
  });
  const unlikeLast = last ? describeOverrides(overridesOf(last.options, wanted)) : [];

  async function solve(): Promise<void> {
    const variables = { mapId: map.id, options: overridesOf(map.options, wanted), note };
    if (!(await start.run({ ...variables, keep: kept !== undefined, parentVersionId: kept?.id }))) return;
    setNote('');
    onStarted();
  }

  return (
    <section className={classes.solvePanel} aria-label="Solve">
      <Form onSubmit={solve}>
        <Group align="flex-end" gap="sm">
          <NativeSelect
            size="xs"
            label="Method"
            data={METHOD_CHOICES}
            value={options.method}
            onChange={(event) => setChanges({ ...changes, method: event.currentTarget.value as SolveMethod })}
          />
          <NativeSelect
            size="xs"
            label="Keep the layout of"
            disabled={!canKeep || keepable.length === 0}
            value={kept?.id ?? KEEP_NOTHING}
            onChange={(event) => setKeepChoice(event.currentTarget.value)}
          >
            <option value={KEEP_NOTHING}>
              {canKeep ? 'No version: start afresh' : 'No version: only Best can keep one'}
            </option>
            {keepable.map(({ id, number }) => (
              <option key={id} value={id}>
                Version {number}
                {id === approvedVersion?.id && ' (approved)'}
              </option>
            ))}
          </NativeSelect>
          <TextInput
            size="xs"
            flex="1 1 180px"
            value={note}
            onChange={(event) => setNote(event.currentTarget.value)}
            label="Note for the new version"
            placeholder="Optional"
          />
          <Button
            variant="default"
            leftSection={<IconAdjustments size={15} />}
            onClick={() => setEditingOptions(true)}
          >
            Options
          </Button>
          <ActionButton type="submit" px="xl" permission={map.can.solve} loading={start.pending}>
            Solve
          </ActionButton>
        </Group>
        {!map.can.solve.allowed && <WhyNot map={map} />}
        <Text size="sm" c="dimmed">
          It will use: {used.join(', ')}.
          {kept &&
            ` The frame of version ${kept.number} stays if it can, with as few parameters moved as possible.`}
          {carried.length > 0 && ` Taken over from it: ${carried.join(', ')}.`}
        </Text>
        {hasSpareRoom && (
          <Checkbox
            label="Let new parameters use the spare room"
            checked={mayUseSpare}
            onChange={(event) => setMayUseSpare(event.currentTarget.checked)}
          />
        )}
        {unlikeLast.length > 0 && <Text size="sm">Unlike the last solve: {unlikeLast.join(', ')}.</Text>}
        {changed.length > 0 && (
          <Text size="sm">
            Unlike the map’s settings: {changed.join(', ')}.{' '}
            <Anchor component="button" type="button" onClick={() => setChanges({})}>
              Reset
            </Anchor>
          </Text>
        )}
        <Problem message={start.problem} />
      </Form>
      {editingOptions && (
        <OptionsDialog
          options={options}
          onChange={(wanted) => setChanges(overridesOf(inherited, wanted))}
          onClose={() => setEditingOptions(false)}
        />
      )}
    </section>
  );
}
