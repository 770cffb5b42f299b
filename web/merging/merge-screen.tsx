import { Uncatalogued } from '@/catalogues/uncatalogued.tsx';
import { useQuery } from '@apollo/client/react';
import { Group, NativeSelect, Stack } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { MissionPage, type Mission, type Planning } from '@/missions/mission-page.tsx';
import classes from '@/missions/missions.module.css';
import { usePaging } from '@/shell/paging.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { NextStepButton } from '@/tasks/next-step-button.tsx';
import { Conflicts } from './conflicts.tsx';
import { Decisions } from './decisions.tsx';
import { Demand } from './demand.tsx';
import type { LineOrder } from './line-columns.tsx';
import { MERGE } from './merge-query.ts';
import { MergeScopeContext } from './merge-scope.ts';
import { MergedLines, type LineFilter } from './merged-lines.tsx';

export function MergeScreen({ missionId }: { missionId: string }): ReactElement {
  return (
    <MissionPage
      missionId={missionId}
      forStaff={(mission, planning) => <MergeView mission={mission} planning={planning} />}
    />
  );
}

function MergeView({ mission, planning }: { mission: Mission; planning: Planning }): ReactElement {
  const asked = useSearchParams().get('map');
  const { maps } = planning;
  // A mission's one map has the mission's merge, but for what a Fit has cut from it.
  const sole = maps.length === 1 && maps[0]!.carriesAll ? maps[0] : undefined;
  const mapId = (sole ?? maps.find(({ id }) => id === asked))?.id ?? '';
  const [order, setOrder] = useState<LineOrder>({});
  const [filter, setFilter] = useState<LineFilter>({});
  const lines = usePaging(50, JSON.stringify([mapId, filter, order]));
  // Settling shortens the list, which could otherwise leave the engineer on a page past its end.
  const conflicts = usePaging(10, `${mapId}:${planning.merge.conflictCount}`);
  const decisions = usePaging(10, mapId);
  const variables = {
    missionId: mission.id,
    mapId,
    ofMap: mapId !== '',
    ...filter,
    ...order,
    lines: lines.variables.first,
    linesAfter: lines.variables.after,
    conflicts: conflicts.variables.first,
    conflictsAfter: conflicts.variables.after,
    decisions: decisions.variables.first,
    decisionsAfter: decisions.variables.after,
  };
  const query = useQuery(MERGE, { variables });
  const permission = mission.can.decide;

  return (
    <MergeScopeContext value={{ missionId: mission.id, maps, mapId }}>
      <Loaded query={query}>
        {(data) => {
          const merge = (data.map ?? data.mission?.planning)?.merge;
          if (!merge) return <NotFound what="map" />;
          return (
            <div className={classes.columns}>
              <Stack>
                {!sole && <MapChoice maps={maps} mapId={mapId} />}
                {merge.lineCount > 0 && (
                  <Conflicts
                    missionId={mission.id}
                    conflicts={merge.conflicts}
                    paging={conflicts}
                    permission={permission}
                    whenSettled={<NextStepButton missionId={mission.id} />}
                  />
                )}
                {mission.vehicle && <Uncatalogued missionId={mission.id} permission={permission} />}
                <MergedLines
                  merge={merge}
                  customers={planning.customers}
                  paging={lines}
                  filter={filter}
                  onFilter={setFilter}
                  order={order}
                  onOrder={setOrder}
                  variables={variables}
                  permission={permission}
                />
              </Stack>
              <Stack>
                <Demand merge={merge} missionId={mission.id} mapId={mapId} />
                <Decisions decisions={merge.decisions} paging={decisions} permission={permission} />
              </Stack>
            </div>
          );
        }}
      </Loaded>
    </MergeScopeContext>
  );
}

function MapChoice({ maps, mapId }: { maps: Planning['maps']; mapId: string }): ReactElement {
  return (
    <Group>
      <NativeSelect
        label="Requests to show"
        description="Choose a map to see what is cut from it, or to decide for it alone."
        size="xs"
        value={mapId}
        data={[
          { value: '', label: 'All accepted requests' },
          ...maps.map(({ id, name }) => ({ value: id, label: `Those that ${name} carries` })),
        ]}
        onChange={({ currentTarget: { value } }) =>
          history.replaceState(null, '', value ? `?map=${value}` : '?')
        }
      />
    </Group>
  );
}
