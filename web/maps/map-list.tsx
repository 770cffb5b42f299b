import { useQuery } from '@apollo/client/react';
import { Group } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { ListedVersionFragment, MissionMapsQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import type { Mission } from '@/missions/mission-page.tsx';
import { BitRate, WithRadio } from '@/options/bit-rate.tsx';
import { ActionButton, ActionMenuItem } from '@/shell/action-button.tsx';
import { DataTable, type Column } from '@/shell/data-table.tsx';
import { Dimmed } from '@/shell/dimmed.tsx';
import { formatCount, formatPercent } from '@/shell/format.ts';
import { MoreMenu } from '@/shell/more-menu.tsx';
import { Section } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Loaded } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { VersionBadges } from '@/versions/version-badges.tsx';
import { MapSettingsDialog, NewMapDialog } from './map-settings-dialog.tsx';
import { isRetired } from './retired.ts';

const MISSION_MAPS = graphql(`
  query MissionMaps($missionId: ID!) {
    mission(id: $missionId) {
      id
      planning {
        id
        maps {
          id
          name
          carriesAll
          carriesSafety
          requests {
            id
          }
          options
          can {
            edit {
              ...Allowed
            }
          }
          merge {
            parameterCount
          }
          approvedVersion {
            ...ListedVersion
          }
          latestVersion {
            ...ListedVersion
          }
        }
      }
    }
  }

  fragment ListedVersion on MapVersion {
    id
    number
    ...VersionMarks
    frame {
      bitRate
      efficiency
      lineCode
    }
  }
`);

type ListedMap = NonNullable<NonNullable<MissionMapsQuery['mission']>['planning']>['maps'][number];

function VersionCell({
  map,
  version,
}: {
  map: ListedMap;
  version: ListedVersionFragment | null;
}): ReactElement {
  if (!version) return <Dimmed>None yet</Dimmed>;
  const { id, number, frame } = version;
  return (
    <>
      <Group gap={6}>
        <TextLink href={`/versions/${id}`}>Version {number}</TextLink>
        {isRetired(map) && version.state !== 'APPROVED' ? (
          <StateBadge state={version.state} />
        ) : (
          <VersionBadges version={version} />
        )}
      </Group>
      <Dimmed>
        <WithRadio of={map.options}>
          <BitRate value={frame.bitRate} frame={frame} />
        </WithRadio>{' '}
        · {formatPercent(frame.efficiency)} efficient
      </Dimmed>
    </>
  );
}

function describeLoad(map: ListedMap): string {
  if (isRetired(map)) return 'Retired: it carries no requests';
  const count = formatCount(map.merge.parameterCount, 'parameter');
  if (map.carriesAll) return `${count} from all accepted requests`;
  return `${count} from chosen requests${map.carriesSafety ? ', with all safety lines' : ''}`;
}

const COLUMNS: Column<ListedMap>[] = [
  {
    title: 'Map',
    cell: (map) => (
      <>
        <TextLink href={`/maps/${map.id}`} fw={500}>
          {map.name}
        </TextLink>
        <Dimmed>{describeLoad(map)}</Dimmed>
      </>
    ),
  },
  { title: 'Latest version', cell: (map) => <VersionCell map={map} version={map.latestVersion} /> },
  { title: 'Approved version', cell: (map) => <VersionCell map={map} version={map.approvedVersion} /> },
];

export function MapList({ mission }: { mission: Mission }): ReactElement {
  const query = useQuery(MISSION_MAPS, { variables: { missionId: mission.id } });
  const [dialog, setDialog] = useState<{ mapId?: string }>();
  const close = (): void => setDialog(undefined);
  const menu: Column<ListedMap> = {
    title: 'Actions',
    kind: 'actions',
    cell: ({ id, name, can }) => (
      <MoreMenu label={name}>
        <ActionMenuItem permission={can.edit} onClick={() => setDialog({ mapId: id })}>
          Change name, requests or settings
        </ActionMenuItem>
      </MoreMenu>
    ),
  };
  return (
    <Section
      title="Maps"
      flush
      actions={
        <ActionButton variant="default" permission={mission.can.createMap} onClick={() => setDialog({})}>
          New map
        </ActionButton>
      }
    >
      <Loaded query={query}>
        {(data) => (
          <DataTable
            columns={[...COLUMNS, menu]}
            rows={(data.mission?.planning?.maps ?? []).toSorted(
              (a, b) => Number(isRetired(a)) - Number(isRetired(b)),
            )}
            rowKey={({ id }) => id}
          />
        )}
      </Loaded>
      {dialog?.mapId && <MapSettingsDialog mapId={dialog.mapId} onClose={close} />}
      {dialog && !dialog.mapId && (
        <NewMapDialog missionId={mission.id} mission={mission.planning!} onClose={close} />
      )}
    </Section>
  );
}
