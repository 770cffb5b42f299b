import { useQuery } from '@apollo/client/react';
import { Checkbox, Stack, Switch, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { SolveOptions } from '@shared/model/options.ts';
import { MISSION_REQUESTS } from '@/missions/mission-requests.ts';
import { overridesOf } from '@/options/overrides.ts';
import { SolveOptionsForm } from '@/options/solve-options-form.tsx';
import { sentenceCase } from '@/shell/format.ts';
import { Pager, usePaging } from '@/shell/paging.tsx';
import { Loaded } from '@/shell/states.tsx';

export interface MapDraft {
  name: string;
  /** Null for every accepted request, now and later. */
  requestIds: string[] | null;
  options: SolveOptions;
}

interface MapFieldsProps {
  missionId: string;
  /** The mission's options. */
  inherited: SolveOptions;
  draft: MapDraft;
  onChange: (draft: MapDraft) => void;
}

export function MapFields({ missionId, inherited, draft, onChange }: MapFieldsProps): ReactElement {
  const { name, requestIds, options } = draft;
  const [ownSettings, setOwnSettings] = useState(Object.keys(overridesOf(inherited, options)).length > 0);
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
      <Switch
        label="Give it settings of its own"
        description="Fields that you leave alone still follow the mission."
        checked={ownSettings}
        onChange={({ currentTarget: { checked } }) => {
          setOwnSettings(checked);
          if (!checked) change({ options: inherited });
        }}
      />
      {ownSettings && <SolveOptionsForm value={options} onChange={(next) => change({ options: next })} />}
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
