import { useQuery } from '@apollo/client/react';
import { useState, type ReactElement } from 'react';
import type { SettingsHolder } from '@shared/model/link-profile.ts';
import type { MapSettingsQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { inheritedBy, linkArguments } from '@/profiles/link-draft.ts';
import { Dialog, FormDialog } from '@/shell/dialogs.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { useAction } from '@/shell/use-action.ts';
import { MapFields, type MapDraft } from './map-fields.tsx';

const MAP_SETTINGS = graphql(`
  query MapSettings($mapId: ID!) {
    map(id: $mapId) {
      id
      name
      editNumber
      carriesAll
      carriesSafety
      options
      profile {
        ...Picked
      }
      requests {
        id
      }
      mission {
        id
        planning {
          id
          settings
          profile {
            ...Picked
          }
        }
      }
    }
  }
`);

const CREATE_MAP = graphql(`
  mutation CreateMap(
    $missionId: ID!
    $name: String!
    $requestIds: [ID!]
    $carriesSafety: Boolean
    $settings: OptionOverrides
    $profileId: ID
  ) {
    createMap(
      missionId: $missionId
      name: $name
      requestIds: $requestIds
      carriesSafety: $carriesSafety
      settings: $settings
      profileId: $profileId
    ) {
      ... on Refusal {
        message
      }
    }
  }
`);

const UPDATE_MAP = graphql(`
  mutation UpdateMap(
    $id: ID!
    $baseEdit: Int!
    $name: String
    $requestIds: [ID!]
    $carriesSafety: Boolean
    $settings: OptionOverrides
    $profileId: ID
  ) {
    updateMap(
      id: $id
      baseEdit: $baseEdit
      name: $name
      requestIds: $requestIds
      carriesSafety: $carriesSafety
      settings: $settings
      profileId: $profileId
    ) {
      ... on Refusal {
        message
      }
      ... on StaleEdit {
        changes
        currentEdit
      }
    }
  }
`);

interface NewMapDialogProps {
  missionId: string;
  /** The mission's settings and profile. */
  mission: SettingsHolder;
  onClose: () => void;
}

export function NewMapDialog({ missionId, mission, onClose }: NewMapDialogProps): ReactElement {
  // The draft has the mission as it was on opening: a change to the mission meanwhile must not look like a choice made here.
  const opened = { mission, profile: null };
  const [draft, setDraft] = useState<MapDraft>({
    name: '',
    requestIds: null,
    carriesSafety: false,
    link: { ...opened, options: inheritedBy(opened) },
  });
  const create = useAction(CREATE_MAP, { inline: true });
  const { link, ...fields } = draft;
  return (
    <FormDialog
      title="New map"
      confirm="Create map"
      size="xl"
      action={create}
      onSubmit={() => create.run({ missionId, ...fields, ...linkArguments(link) })}
      onClose={onClose}
    >
      <MapFields missionId={missionId} draft={draft} onChange={setDraft} />
    </FormDialog>
  );
}

export function MapSettingsDialog({
  mapId,
  onClose,
}: {
  mapId: string;
  onClose: () => void;
}): ReactElement | null {
  // The form starts from the first answer, which therefore must not be an old one from the cache.
  const query = useQuery(MAP_SETTINGS, { variables: { mapId }, fetchPolicy: 'network-only' });
  const map = (query.data ?? query.previousData)?.map;
  if (map) return <MapSettingsForm map={map} onClose={onClose} />;
  if (query.loading) return null;
  return (
    <Dialog title="Map settings" onClose={onClose}>
      <Loaded query={query}>{() => <NotFound what="map" />}</Loaded>
    </Dialog>
  );
}

interface MapSettingsFormProps {
  map: NonNullable<MapSettingsQuery['map']>;
  onClose: () => void;
}

function MapSettingsForm({ onClose, ...props }: MapSettingsFormProps): ReactElement {
  const [{ id, editNumber, mission, ...map }] = useState(props.map);
  const [draft, setDraft] = useState<MapDraft>({
    name: map.name,
    carriesSafety: map.carriesSafety,
    requestIds: map.carriesAll ? null : map.requests.map((request) => request.id),
    link: { mission: mission.planning!, profile: map.profile, options: map.options },
  });
  const update = useAction(UPDATE_MAP, { inline: true, done: 'The map’s settings are saved.' });
  const { link, ...fields } = draft;
  const save = (baseEdit: number): Promise<unknown> =>
    update.run({ id, baseEdit, ...fields, ...linkArguments(link) });
  return (
    <FormDialog
      title="Map settings"
      confirm="Save"
      size="xl"
      action={update}
      onSubmit={() => save(editNumber)}
      onSaveAnyway={save}
      onClose={onClose}
    >
      <MapFields missionId={mission.id} draft={draft} onChange={setDraft} />
    </FormDialog>
  );
}
