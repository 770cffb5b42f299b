import { useQuery } from '@apollo/client/react';
import { Checkbox, Stack, Switch, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { MISSION_REQUESTS } from '@/missions/mission-requests.ts';
import { SolveOptionsForm } from '@/options/solve-options-form.tsx';
import { inheritedBy, ownSettingsOf, type LinkDraft } from '@/profiles/link-draft.ts';
import { ProfileField } from '@/profiles/profile-field.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';

export interface MapDraft {
  name: string;
  /** Null for every accepted request, now and later. */
  requestIds: string[] | null;
  carriesSafety: boolean;
  link: LinkDraft;
}

interface MapFieldsProps {
  missionId: string;
  draft: MapDraft;
  onChange: (draft: MapDraft) => void;
}

export function MapFields({ missionId, draft, onChange }: MapFieldsProps): ReactElement {
  const { name, requestIds, link } = draft;
  const [ownSettings, setOwnSettings] = useState(Object.keys(ownSettingsOf(link)).length > 0);
  const change = (fields: Partial<MapDraft>): void => onChange({ ...draft, ...fields });
  return (
    <>
      <TextInput
        label="Name"
        description="A second link, another flight or a what-if."
        required
        data-autofocus
        autoComplete="off"
        value={name}
        onChange={(event) => change({ name: event.currentTarget.value })}
      />
      <Switch
        label="Carry only chosen requests"
        description="Otherwise it carries every accepted request, now and later."
        checked={requestIds !== null}
        onChange={(event) => change({ requestIds: event.currentTarget.checked ? [] : null })}
      />
      {requestIds && (
        <RequestPicker
          missionId={missionId}
          chosen={requestIds}
          onChange={(ids) => change({ requestIds: ids })}
        />
      )}
      {requestIds && (
        <Switch
          label="Carry every request’s safety lines too"
          description="As each flight of a split does."
          checked={draft.carriesSafety}
          onChange={(event) => change({ carriesSafety: event.currentTarget.checked })}
        />
      )}
      <ProfileField draft={link} onChange={(next) => change({ link: next })} />
      <Switch
        label="Give it settings of its own"
        description="Fields that you leave alone still follow the mission."
        checked={ownSettings}
        onChange={({ currentTarget: { checked } }) => {
          setOwnSettings(checked);
          if (!checked) change({ link: { ...link, options: inheritedBy(link) } });
        }}
      />
      {ownSettings && (
        <SolveOptionsForm
          value={link.options}
          onChange={(options) => change({ link: { ...link, options } })}
        />
      )}
    </>
  );
}

interface RequestPickerProps {
  missionId: string;
  chosen: string[];
  onChange: (requestIds: string[]) => void;
}

function RequestPicker({ missionId, chosen, onChange }: RequestPickerProps): ReactElement {
  const paging = usePaging();
  const query = useQuery(MISSION_REQUESTS, { variables: { missionId, ...paging.variables } });
  return (
    <Loaded query={query}>
      {({ mission }) =>
        mission && (
          <Checkbox.Group
            label="Requests"
            description="Only accepted lines are carried."
            value={chosen}
            onChange={onChange}
            pl={50}
          >
            <Stack gap={6} mt={6}>
              {mission.requests.nodes.map(({ id, title, customer, state }) => (
                <Checkbox
                  key={id}
                  value={id}
                  label={`${title} · ${customer.name} · ${sentenceCase(state)}`}
                />
              ))}
              <Pager paging={paging} page={mission.requests} />
            </Stack>
          </Checkbox.Group>
        )
      }
    </Loaded>
  );
}
