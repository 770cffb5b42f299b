import { useReadNews } from '@/news/read-marks.ts';
import { ProposalList } from '@/proposals/proposal-list.tsx';
import { useQuery, useSubscription } from '@apollo/client/react';
import { Alert } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { ImportTmatsButton } from '@/files/import-tmats-button.tsx';
import { graphql } from '@/graphql/generated/index.ts';
import { WithRadio } from '@/options/bit-rate.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatBitRate, formatCount } from '@/shell/format.ts';
import { Page } from '@/shell/page.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { MapScreenDocument, type MapToSolve } from '@/solves/map-to-solve.ts';
import { RunList } from '@/solves/run-list.tsx';
import { RunReport } from '@/solves/run-report.tsx';
import { isActive, type Run } from '@/solves/runs.ts';
import { SideBySide } from '@/solves/side-by-side.tsx';
import { SolvePanel } from '@/solves/solve-panel.tsx';
import { VersionList } from '@/versions/version-list.tsx';
import { ApprovedVersion } from './approved-version.tsx';
import { MapSettingsDialog } from './map-settings-dialog.tsx';
import { OverLimitAlert } from './over-limit-alert.tsx';
import { isRetired } from './retired.ts';

const RunChanged = graphql(`
  subscription RunChanged($id: ID!) {
    solveRunChanged(id: $id) {
      ...RunDetails
    }
  }
`);

/** Draws nothing: each change lands in the cache, and so wherever the run is shown. */
function RunWatcher({ id }: { id: string }): null {
  useSubscription(RunChanged, { variables: { id }, ignoreResults: true });
  return null;
}

function Demand({ map: { id, merge, mission, approvedVersion } }: { map: MapToSolve }): ReactElement {
  return (
    <>
      <TextLink href={`/missions/${mission.id}/merge?map=${id}`} underline="always">
        {formatCount(merge.parameterCount, 'parameter')}
      </TextLink>
      {` · ${formatBitRate(Math.round(merge.bitsPerSecond))} requested`}
      {!approvedVersion && ' · No version is approved yet'}
    </>
  );
}

/** Its version was put away, or it found no map for a list that has since been cut, split or given a version. */
function isOvertaken(run: Run, map: MapToSolve): boolean {
  if (run.version) return run.version.putAway;
  const [newest] = map.versions.nodes;
  const hasLaterVersion = newest !== undefined && newest.createdAt > run.createdAt;
  return run.status === 'UNSOLVED' && run.outOfDate && (hasLaterVersion || isRetired(map));
}

function MapPage({ map }: { map: MapToSolve }): ReactElement {
  const [picked, setPicked] = useState<Run>();
  const [editingSettings, setEditingSettings] = useState(false);
  const recent = map.runs.nodes;
  const latest = recent.find((run) => !run.trial) ?? recent[0];
  const usual = latest && !isOvertaken(latest, map) ? latest : undefined;
  const shown = picked ? (recent.find(({ id }) => id === picked.id) ?? picked) : usual;
  const showLatest = (): void => setPicked(undefined);
  return (
    <Page
      title={map.name}
      crumbs={[
        { label: 'Missions', href: '/missions' },
        { label: map.mission.name, href: `/missions/${map.mission.id}` },
      ]}
      description={<Demand map={map} />}
      actions={
        <>
          <ImportTmatsButton mapId={map.id} permission={map.can.importBaseline} />
          <ActionButton variant="default" permission={map.can.edit} onClick={() => setEditingSettings(true)}>
            Map settings
          </ActionButton>
        </>
      }
    >
      {recent.filter(isActive).map(({ id }) => (
        <RunWatcher key={id} id={id} />
      ))}
      {editingSettings && <MapSettingsDialog mapId={map.id} onClose={() => setEditingSettings(false)} />}
      {map.approvedVersion && <ApprovedVersion id={map.approvedVersion.id} />}
      {/* A solve that found no map makes the same offer, with its own options. */}
      {shown?.status !== 'UNSOLVED' && <OverLimitAlert map={map} />}
      {isRetired(map) ? (
        <Alert color="gray" p="xs" role="note">
          This map is retired: it carries no requests. Choose some in its settings, or undo the split that
          retired it.
        </Alert>
      ) : (
        <SolvePanel map={map} onStarted={showLatest} />
      )}
      {shown && (
        <RunReport
          key={shown.id}
          map={map}
          run={shown}
          isLatest={shown === latest}
          onShowLatest={showLatest}
          onRemedy={showLatest}
        />
      )}
      {shown && <SideBySide map={map} run={shown} onStarted={showLatest} />}
      <ProposalList mapId={map.id} />
      <VersionList mapId={map.id} />
      {latest && <RunList mapId={map.id} shownId={shown?.id ?? ''} onShow={setPicked} />}
    </Page>
  );
}

/** Solving a map, and its runs and versions. */
export function MapScreen({ id }: { id: string }): ReactElement {
  const query = useQuery(MapScreenDocument, { variables: { id } });
  useReadNews(id);
  return (
    <Loaded query={query}>
      {({ map }) =>
        map ? (
          <WithRadio of={map.options}>
            <MapPage map={map} />
          </WithRadio>
        ) : (
          <NotFound what="map" />
        )
      }
    </Loaded>
  );
}
