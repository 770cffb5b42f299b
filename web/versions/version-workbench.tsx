import { Badge } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { ParameterComments } from '@/comments/parameter-comments.tsx';
import { ExportMenu } from '@/files/export-menu.tsx';
import { WithRadio } from '@/options/bit-rate.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { Page } from '@/shell/page.tsx';
import type { PlannedMap } from '@/workbench/model/planned-map.ts';
import { useAddress } from '@/workbench/model/use-address.ts';
import { useWorkbench } from '@/workbench/model/use-workbench.ts';
import { Inspector } from '@/workbench/side/inspector.tsx';
import { Summary } from '@/workbench/side/summary.tsx';
import { useVersionContent } from '@/workbench/use-version-content.ts';
import { WorkbenchLayout } from '@/workbench/workbench-layout.tsx';
import { ChangesPanel } from './changes-panel.tsx';
import { ComparePicker, NO_COMPARISON, versionsOfOtherMaps } from './compare-picker.tsx';
import { NextStep } from './next-step.tsx';
import { SolveAroundPins } from './solve-around-pins.tsx';
import { UnsavedEdits } from './unsaved-edits.tsx';
import { VersionBadges } from './version-badges.tsx';
import { VersionRecord } from './version-record.tsx';
import type { Version } from './version-screen.tsx';

type Tab = 'Summary' | 'Parameter' | 'Changes' | 'Record';

const NOT_WHILE_EDITING = {
  allowed: false,
  reason: 'An export would not have the edits on screen. Save them as a new version, or discard them.',
};

interface VersionWorkbenchProps {
  version: Version;
  saved: PlannedMap;
  storageKey: string;
}

export function VersionWorkbench({ version, saved, storageKey }: VersionWorkbenchProps): ReactElement {
  const { id, map, state } = version;
  const [address, changeAddress] = useAddress();
  // Fixed on arrival, so that the picture does not change under a reviewer at the moment that they approve.
  const [reviewBaseline] = useState(state === 'IN_REVIEW' ? map.approvedVersion?.id : undefined);
  const wanted = address.compare ?? reviewBaseline;
  const comparedId = wanted === NO_COMPARISON || wanted === id ? undefined : wanted;
  const compared = useVersionContent(comparedId);
  const mapName = versionsOfOtherMaps(map).find((other) => other.id === comparedId)?.mapName;
  const linksToEvent = useSearchParams().has('event');
  const [tab, setTab] = useState<Tab>(
    linksToEvent ? 'Record' : address.parameter ? 'Parameter' : comparedId ? 'Changes' : 'Summary',
  );
  const bench = useWorkbench({
    saved,
    compared: compared.planned,
    mayEdit: version.can.edit,
    storageKey,
    address,
    changeAddress,
    onSelect: () => setTab('Parameter'),
  });

  function compareWith(compare: string): void {
    changeAddress({
      compare: compare === NO_COMPARISON && !reviewBaseline ? undefined : compare,
      colour: undefined,
    });
    setTab(compare === NO_COMPARISON ? 'Summary' : 'Changes');
  }

  return (
    <Page
      width="fill"
      title={`Version ${version.number}`}
      crumbs={[
        { label: map.mission.name, href: `/missions/${map.mission.id}` },
        { label: map.name, href: `/maps/${map.id}` },
      ]}
      badges={
        <>
          <VersionBadges version={version} />
          {bench.editor.unsaved && <Badge color="yellow">Unsaved edits</Badge>}
        </>
      }
      actions={
        <>
          <ComparePicker
            version={version}
            compared={comparedId ? { id: comparedId, number: compared.number } : undefined}
            onChange={compareWith}
          />
          <SolveAroundPins version={version} bench={bench} />
          {bench.editor.unsaved ? (
            <ActionButton variant="default" permission={NOT_WHILE_EDITING}>
              Export
            </ActionButton>
          ) : (
            <ExportMenu versionId={id} approved={state === 'APPROVED'} fit={version.fitness.fit} />
          )}
        </>
      }
    >
      <WorkbenchLayout<Tab>
        bench={bench}
        tab={tab}
        onTab={setTab}
        panels={{
          Summary: (
            <WithRadio of={map.options}>
              <Summary bench={bench} rateSetter={version.run?.outcome?.rateSetter} />
            </WithRadio>
          ),
          Parameter: (
            <Inspector
              bench={bench}
              commentsOn={(name) => (
                <ParameterComments
                  key={name}
                  missionId={map.mission.id}
                  versionId={id}
                  parameterName={name}
                />
              )}
            />
          ),
          Changes: (
            <ChangesPanel
              bench={bench}
              version={version}
              compared={comparedId ? { ...compared, mapName } : undefined}
              onCompare={compareWith}
            />
          ),
          Record: <VersionRecord version={version} />,
        }}
        footer={
          bench.editor.unsaved ? (
            <UnsavedEdits version={version} editor={bench.editor} />
          ) : (
            <NextStep version={version} />
          )
        }
      />
    </Page>
  );
}
