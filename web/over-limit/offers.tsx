import { useQuery } from '@apollo/client/react';
import { Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { MapDemandsQuery } from '@/graphql/generated/graphql.ts';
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

type MapDemand = NonNullable<NonNullable<MapDemandsQuery['mission']>['planning']>['maps'][number];

interface OverLimit {
  maps: MapDemand[];
  /** Whether the mission has several maps to tell apart. */
  named: boolean;
}

/** The maps that are over their own limits, of all the mission's or of the one that is shown. */
export function useMapsOverLimit(
  missionId: string,
  mapId: string | undefined,
  skip: boolean,
): OverLimit | undefined {
  const all = useQuery(MAP_DEMANDS, { variables: { missionId }, skip }).data?.mission?.planning?.maps;
  if (skip || !all) return undefined;
  return {
    maps: all.filter(({ id, merge }) => (!mapId || id === mapId) && isOverLimit(merge)),
    named: all.length > 1,
  };
}

/** For a demand that passes the limit: the offer for each map that is over its own. */
export function MapsOverLimit({ maps, named }: OverLimit): ReactElement {
  if (maps.length === 0) return <Text size="sm">What each map carries is within its limit.</Text>;
  return (
    <>
      {maps.map(({ id, name, can }) => (
        <Stack key={id} gap={4} role="group" aria-label={`${name} is over its limit`}>
          {named && <Text size="sm">{name} is over its limit.</Text>}
          <FitOrSplit mapId={id} permission={can.solve} />
        </Stack>
      ))}
    </>
  );
}
