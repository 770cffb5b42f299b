import { Alert, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { DEFAULT_OPTIONS } from '@shared/model/options.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { overridesOf } from '@/options/overrides.ts';
import { withOverrides } from '@/options/run-options.ts';
import { SolveOptionsForm } from '@/options/solve-options-form.tsx';
import { FormDialog } from '@/shell/dialogs.tsx';
import { formatCount } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import type { Profile } from './profiles-query.ts';

const CREATE_PROFILE = graphql(`
  mutation CreateLinkProfile($name: String!, $description: String, $settings: OptionOverrides!) {
    createLinkProfile(name: $name, description: $description, settings: $settings) {
      ... on Refusal {
        message
      }
    }
  }
`);

const UPDATE_PROFILE = graphql(`
  mutation UpdateLinkProfile(
    $id: ID!
    $baseEdit: Int!
    $name: String
    $description: String
    $settings: OptionOverrides
  ) {
    updateLinkProfile(
      id: $id
      baseEdit: $baseEdit
      name: $name
      description: $description
      settings: $settings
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

interface ProfileDialogProps {
  /** The profile to change. */
  profile?: Profile;
  /** For a new one, the profile to start from. */
  copyOf?: Profile;
  onClose: () => void;
}

export function ProfileDialog({ profile, copyOf, onClose }: ProfileDialogProps): ReactElement {
  const start = profile ?? copyOf;
  const [name, setName] = useState(profile?.name ?? '');
  const [description, setDescription] = useState(start?.description ?? '');
  // A new profile states its word length and class even if they are the defaults, since the form shows them.
  const stated = start?.settings ?? {
    wordBits: DEFAULT_OPTIONS.wordBits,
    formatClass: DEFAULT_OPTIONS.formatClass,
  };
  const opened = withOverrides(DEFAULT_OPTIONS, stated);
  const [options, setOptions] = useState(opened);
  const create = useAction(CREATE_PROFILE, { inline: true });
  const update = useAction(UPDATE_PROFILE, { inline: true, done: 'The link profile is saved.' });

  function save(baseEdit = profile?.editNumber ?? 0): Promise<unknown> {
    const fields = { name, description, settings: { ...stated, ...overridesOf(opened, options) } };
    return profile ? update.run({ id: profile.id, baseEdit, ...fields }) : create.run(fields);
  }

  const reached = profile?.missions.totalCount ?? 0;
  return (
    <FormDialog
      title={profile ? 'Link profile' : 'New link profile'}
      confirm={profile ? 'Save' : 'Add profile'}
      size="xl"
      action={profile ? update : create}
      onSubmit={() => save()}
      onSaveAnyway={save}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        autoComplete="off"
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <TextInput
        label="Description"
        placeholder="Optional, such as where the figures come from"
        autoComplete="off"
        value={description}
        onChange={(event) => setDescription(event.currentTarget.value)}
      />
      <SolveOptionsForm forProfile value={options} onChange={setOptions} />
      {reached > 0 && (
        <Alert color="orange" p="sm">
          A change applies at once to {formatCount(reached, 'mission')}. An approved version that breaks the
          new rules is no longer fit to fly.
        </Alert>
      )}
    </FormDialog>
  );
}
