import { useQuery } from '@apollo/client/react';
import { Anchor, NativeSelect, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import { describeOverrides } from '@/options/run-options.ts';
import { unlikeProfile, withProfile, type LinkDraft } from './link-draft.ts';

graphql(`
  fragment Picked on PickedProfile {
    profileId
    name
    settings
  }
`);

const PROFILE_CHOICES = graphql(`
  query ProfileChoices {
    linkProfiles {
      id
      name
      settings
    }
  }
`);

const NONE = 'none';
const NOT_FOLLOWED = 'not followed';

interface ProfileFieldProps {
  draft: LinkDraft;
  onChange: (draft: LinkDraft) => void;
  disabled?: boolean;
}

/** Picks a link profile. On a site that has none, it is not there. */
export function ProfileField({ draft, onChange, disabled }: ProfileFieldProps): ReactElement | null {
  const { data, previousData } = useQuery(PROFILE_CHOICES);
  const profiles = (data ?? previousData)?.linkProfiles ?? [];
  const { profile, mission } = draft;
  if (profiles.length === 0 && !profile) return null;

  const value = profile ? (profile.profileId ?? NOT_FOLLOWED) : NONE;
  const choices = [
    { value: NONE, label: mission ? 'The mission’s, if it has one' : 'None' },
    ...profiles.map(({ id, name }) => ({ value: id, label: name })),
  ];
  if (profile && !choices.some((choice) => choice.value === value))
    choices.push({ value, label: profile.profileId ? profile.name : `${profile.name}, as it once was` });

  function pick(chosenId: string): void {
    const chosen = profiles.find(({ id }) => id === chosenId);
    onChange(
      withProfile(
        draft,
        chosen ? { profileId: chosen.id, name: chosen.name, settings: chosen.settings } : null,
      ),
    );
  }

  const unlike = describeOverrides(unlikeProfile(draft));
  return (
    <div>
      <NativeSelect
        label="Link profile"
        description="An encoder’s and a radio’s rules. Later changes to the profile apply here too."
        maw={720}
        disabled={disabled}
        data={choices}
        value={value}
        onChange={(event) => pick(event.currentTarget.value)}
      />
      {unlike.length > 0 && (
        <Text size="sm" mt={6}>
          Unlike the profile: {unlike.join(', ')}.{' '}
          {!disabled && (
            <Anchor component="button" type="button" onClick={() => onChange(withProfile(draft, profile))}>
              Follow the profile
            </Anchor>
          )}
        </Text>
      )}
    </div>
  );
}
