import { VehicleField } from '@/catalogues/vehicle-field.tsx';
import { Textarea, TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { useState, type ReactElement } from 'react';
import { DEFAULT_OPTIONS } from '@shared/model/options.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { OPTION_FIELDS } from '@/options/option-fields.ts';
import { OptionInput } from '@/options/option-input.tsx';
import { linkArguments, type LinkDraft } from '@/profiles/link-draft.ts';
import { ProfileField } from '@/profiles/profile-field.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import type { FormFields } from '@/shell/form.tsx';
import { useAction } from '@/shell/use-action.ts';
import { useViewer } from '@/shell/viewer.tsx';

const CREATE_MISSION = graphql(`
  mutation CreateMission(
    $name: String!
    $description: String
    $settings: OptionOverrides
    $profileId: ID
    $vehicleId: ID
  ) {
    createMission(
      name: $name
      description: $description
      settings: $settings
      profileId: $profileId
      vehicleId: $vehicleId
    ) {
      ... on Mission {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export function NewMissionButton(): ReactElement {
  const { can } = useViewer();
  const [asking, setAsking] = useState(false);
  return (
    <>
      <ActionButton permission={can.createMission} onClick={() => setAsking(true)}>
        New mission
      </ActionButton>
      {asking && <NewMissionDialog onClose={() => setAsking(false)} />}
    </>
  );
}

function NewMissionDialog({ onClose }: { onClose: () => void }): ReactElement {
  const router = useRouter();
  const create = useAction(CREATE_MISSION, { inline: true, keepPage: true });
  const [wordBits, setWordBits] = useState<number | undefined>(DEFAULT_OPTIONS.wordBits);
  const [vehicleId, setVehicleId] = useState('');
  const [link, setLink] = useState<LinkDraft>({ profile: null, options: DEFAULT_OPTIONS });

  async function submit(fields: FormFields): Promise<unknown> {
    const mission = await create.run({
      name: fields.text('name'),
      description: fields.text('description'),
      vehicleId: vehicleId || null,
      ...(link.profile ? linkArguments(link) : { settings: { wordBits } }),
    });
    if (mission) router.push(`/missions/${mission.id}`);
    return mission;
  }

  return (
    <FormDialog
      title="New mission"
      confirm="Create mission"
      action={create}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput
        name="name"
        label="Name"
        placeholder="Flight 12"
        required
        data-autofocus
        autoComplete="off"
      />
      <Textarea
        name="description"
        label="Description"
        placeholder="Optional. Invited customers see it."
        rows={2}
      />
      <VehicleField value={vehicleId} onChange={setVehicleId} />
      <ProfileField draft={link} onChange={setLink} />
      {!link.profile && (
        <OptionInput
          {...OPTION_FIELDS.wordBits}
          description={`${OPTION_FIELDS.wordBits.description} You can change it, and set the other constraints, in the mission’s settings.`}
          required
          value={wordBits}
          onChange={setWordBits}
        />
      )}
    </FormDialog>
  );
}
