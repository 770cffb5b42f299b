import { Radio, Stack, Text } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { overridesOf } from '@/options/overrides.ts';
import { optionsForKeeping, withOverrides } from '@/options/run-options.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { ReasonDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import { StartSolve } from '@/solves/runs.ts';
import type { Workbench } from '@/workbench/model/use-workbench.ts';
import type { Version } from './version-screen.tsx';

interface SolveAroundPinsProps {
  version: Version;
  bench: Workbench;
}

function SolveDialog({
  version: { id, map },
  bench,
  onClose,
}: SolveAroundPinsProps & { onClose: () => void }): ReactElement {
  const [rest, setRest] = useState('keep');
  const action = useAction(StartSolve, { inline: true, keepPage: true });
  const router = useRouter();
  const { placements, pins } = bench.editor.layout;

  async function solve(note: string): Promise<unknown> {
    const own = bench.model.planned.options;
    // The version may have used the map's spare room, and demanding that back would change its frame.
    const spare = rest === 'keep' && { sparePercent: own.sparePercent ?? null };
    const wanted = withOverrides(optionsForKeeping(map.options, own), {
      method: 'best',
      pins: [...pins],
      ...spare,
    });
    const options = overridesOf(map.options, wanted);
    const kept = rest === 'keep' && { keep: true, keepPlacements: [...placements] };
    const run = await action.run({ mapId: map.id, parentVersionId: id, options, note, ...kept });
    if (run) router.push(`/maps/${map.id}`);
    return run;
  }

  return (
    <ReasonDialog
      title="Solve the rest around my pins"
      confirm="Solve"
      label="Note for the new version"
      optional
      action={action}
      onSubmit={solve}
      onClose={onClose}
    >
      <Text size="sm" lineClamp={4}>
        {formatCount(pins.length, 'pin')}: {pins.map(({ name }) => name).join(', ')}
      </Text>
      <Radio.Group label="The other parameters" value={rest} onChange={setRest}>
        <Stack gap="xs" mt={6}>
          <Radio
            value="keep"
            label="Move as few as possible"
            description="The frame and its bit rate stay if they can."
          />
          <Radio
            value="afresh"
            label="Lay them out afresh"
            description="For the lowest bit rate. The frame may change."
          />
        </Stack>
      </Radio.Group>
    </ReasonDialog>
  );
}

export function SolveAroundPins({ version, bench }: SolveAroundPinsProps): ReactElement {
  const [asking, setAsking] = useState(false);
  const unpinned = { allowed: false, reason: 'Select a parameter and pin it first.' };
  return (
    <>
      <ActionButton
        variant="default"
        permission={bench.pinned.size > 0 ? version.can.solve : unpinned}
        onClick={() => setAsking(true)}
      >
        Solve around pins
      </ActionButton>
      {asking && <SolveDialog version={version} bench={bench} onClose={() => setAsking(false)} />}
    </>
  );
}
