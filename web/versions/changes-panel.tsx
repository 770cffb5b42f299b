import { Button, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { Empty, Loading, Problem } from '@/shell/states.tsx';
import type { Workbench } from '@/workbench/model/use-workbench.ts';
import { Changes } from '@/workbench/side/changes.tsx';
import type { Version } from './version-screen.tsx';

interface ChangesPanelProps {
  bench: Workbench;
  version: Version;
  /** Absent when no other version is chosen. Its number is known once it has loaded. */
  compared?: { number?: number; problem?: string; mapName?: string };
  onCompare: (id: string) => void;
}

export function ChangesPanel({ bench, version, compared, onCompare }: ChangesPanelProps): ReactElement {
  const { comparison } = bench.model;
  if (compared?.problem) return <Problem message={compared.problem} />;
  if (compared && compared.number === undefined) return <Loading />;
  if (comparison) {
    return (
      <>
        <Title order={2} fz="sm" px="sm" pt={10} mb={-6}>
          {compared ? `Since version ${compared.number}` : 'Your unsaved edits'}
          {compared?.mapName && ` of ${compared.mapName}`}
        </Title>
        <Changes bench={bench} comparison={comparison} />
      </>
    );
  }
  const candidates = [version.map.approvedVersion, version.parent, ...version.map.versions.nodes];
  const likely = candidates.find((other) => other && other.id !== version.id);
  const action = likely && (
    <Button variant="default" onClick={() => onCompare(likely.id)}>
      Show changes since version {likely.number}
    </Button>
  );
  return (
    <Empty title="Nothing is being compared" action={action}>
      {likely
        ? 'Choose another version to see what was added, removed or moved.'
        : 'This is the map’s only version. Your edits will be listed here.'}
    </Empty>
  );
}
