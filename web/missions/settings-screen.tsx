import { MissionVehicle } from '@/catalogues/vehicle-field.tsx';
import { Button, Group, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { SolveOptionsForm } from '@/options/solve-options-form.tsx';
import { linkArguments, type LinkDraft } from '@/profiles/link-draft.ts';
import { ProfileField } from '@/profiles/profile-field.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { Form } from '@/shell/form.tsx';
import { Section } from '@/shell/page.tsx';
import { SaveProblem } from '@/shell/save-problem.tsx';
import { useAction } from '@/shell/use-action.ts';
import { MissionPage, type Mission, type Planning } from './mission-page.tsx';
import classes from './missions.module.css';

const UPDATE_MISSION = graphql(`
  mutation UpdateMission(
    $id: ID!
    $baseEdit: Int!
    $name: String
    $description: String
    $settings: OptionOverrides
    $profileId: ID
  ) {
    updateMission(
      id: $id
      baseEdit: $baseEdit
      name: $name
      description: $description
      settings: $settings
      profileId: $profileId
    ) {
      ... on Refusal {
        message
      }
      ... on Mission {
        id
        planning {
          id
          editNumber
        }
      }
      ... on StaleEdit {
        changes
        currentEdit
      }
    }
  }
`);

interface Settings {
  /** The edit that the values were read at. The server refuses the save if there has been another since. */
  baseEdit: number;
  name: string;
  description: string;
  link: LinkDraft;
}

/** By mission, so that a look at another page loses nothing. Signing out reloads the app, which empties it. */
const unsaved = new Map<string, Settings | undefined>();

export function SettingsScreen({ missionId }: { missionId: string }): ReactElement {
  return (
    <MissionPage
      missionId={missionId}
      forStaff={(mission, planning) => (
        <>
          <MissionVehicle missionId={mission.id} vehicle={mission.vehicle} permission={mission.can.edit} />
          <SettingsForm mission={mission} planning={planning} />
        </>
      )}
    />
  );
}

function SettingsForm({ mission, planning }: { mission: Mission; planning: Planning }): ReactElement {
  // Until something is changed here, the form follows the server.
  const [draft, setDraft] = useState(() => unsaved.get(mission.id));
  useEffect(() => void unsaved.set(mission.id, draft), [mission.id, draft]);
  const [discards, setDiscards] = useState(0);
  const update = useAction(UPDATE_MISSION, { inline: true, done: 'The settings are saved.' });
  const { id, name, description, can } = mission;
  const shown = draft ?? {
    baseEdit: planning.editNumber,
    name,
    description,
    link: { profile: planning.profile, options: planning.options },
  };
  const change = (fields: Partial<Settings>): void => setDraft({ ...shown, ...fields });
  const locked = !can.edit.allowed;

  async function save(baseEdit: number): Promise<void> {
    const { link, ...fields } = shown;
    const saved = await update.run({
      id,
      ...fields,
      baseEdit,
      ...linkArguments(link),
    });
    // What was typed while the save was under way stays, as a change on top of it.
    if (saved) {
      setDraft((now) =>
        !now || now === draft ? undefined : { ...now, baseEdit: saved.planning!.editNumber },
      );
    }
  }

  function discard(): void {
    setDraft(undefined);
    // Remounting also clears unreadable text, which never reached the draft.
    setDiscards(discards + 1);
    update.clearProblem();
  }

  return (
    <Form onSubmit={() => save(shown.baseEdit)}>
      <Section title="Mission" description="Invited customers see the name and the description.">
        <Stack gap="sm" maw={720}>
          <TextInput
            label="Name"
            required
            disabled={locked}
            value={shown.name}
            onChange={(event) => change({ name: event.currentTarget.value })}
          />
          <Textarea
            label="Description"
            rows={2}
            resize="vertical"
            disabled={locked}
            value={shown.description}
            onChange={(event) => change({ description: event.currentTarget.value })}
          />
        </Stack>
      </Section>
      <Section
        title="Constraints"
        description="Every map of the mission keeps to these, unless it has settings of its own. An empty field leaves the choice to the solver."
      >
        <Stack gap="md">
          <ProfileField draft={shown.link} disabled={locked} onChange={(link) => change({ link })} />
          <SolveOptionsForm
            key={discards}
            value={shown.link.options}
            disabled={locked}
            onChange={(options) => change({ link: { ...shown.link, options } })}
          />
        </Stack>
      </Section>
      <Stack gap="xs" className={classes.saveBar}>
        <SaveProblem action={update} onSaveAnyway={save} />
        <Group gap="xs" justify="flex-end">
          {draft && (
            <>
              <Text size="sm" c="dimmed">
                Not saved yet
              </Text>
              <Button variant="default" onClick={discard}>
                Discard my changes
              </Button>
            </>
          )}
          <ActionButton type="submit" permission={can.edit} loading={update.pending}>
            Save settings
          </ActionButton>
        </Group>
      </Stack>
    </Form>
  );
}
