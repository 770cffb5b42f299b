import { useQuery } from '@apollo/client/react';
import { Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { ActionButton, type Permission } from '@/shell/action-button.tsx';
import { StartDialog, type FailedRun } from './start-dialog.tsx';
import type { ProposalKind } from './use-start.ts';

const MAP_DEMANDS = graphql(`
  query MapDemands($missionId: ID!) {
    mission(id: $missionId) {
      id
      planning {
        id
        maps {
          id
          name
          merge {
            bitsPerSecond
            capacity
          }
          can {
            solve {
              ...Allowed
            }
          }
        }
      }
    }
  }
`);

export function isOverLimit({
  bitsPerSecond,
  capacity,
}: {
  bitsPerSecond: number;
  capacity: number | null;
}): boolean {
  return capacity !== null && bitsPerSecond > capacity;
}

interface FitOrSplitProps {
  mapId: string;
  permission?: Permission;
  after?: FailedRun;
}

/** The two ways out when it does not all fit. */
export function FitOrSplit({ mapId, permission, after }: FitOrSplitProps): ReactElement {
  const [kind, setKind] = useState<ProposalKind>();
  return (
    <Group gap="xs">
      <ActionButton permission={permission} onClick={() => setKind('FIT')}>
        Fit to the link
      </ActionButton>
      <ActionButton variant="default" permission={permission} onClick={() => setKind('SPLIT')}>
        Split into flights
      </ActionButton>
      {kind && <StartDialog {...{ kind, mapId, after }} onClose={() => setKind(undefined)} />}
    </Group>
  );
}

/** For a demand that passes the limit: the offer for each map that is over its own, or for the one that is shown. */
export function MapsOverLimit({
  missionId,
  mapId,
}: {
  missionId: string;
  mapId?: string;
}): ReactElement | null {
  const maps = useQuery(MAP_DEMANDS, { variables: { missionId } }).data?.mission?.planning?.maps;
  if (!maps) return null;
  const over = maps.filter(({ id, merge }) => (!mapId || id === mapId) && isOverLimit(merge));
  if (over.length === 0) return <Text size="sm">What each map carries is within its limit.</Text>;
  return (
    <>
      {over.map(({ id, name, can }) => (
        <Stack key={id} gap={4} role="group" aria-label={`${name} is over its limit`}>
          {maps.length > 1 && <Text size="sm">{name} is over its limit.</Text>}
          <FitOrSplit mapId={id} permission={can.solve} />
        </Stack>
      ))}
    </>
  );
}
