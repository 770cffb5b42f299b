import type { OptionOverrides } from '@shared/merge/types.ts';
import { layeredSettings, type SettingsHolder } from '@shared/model/link-profile.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '@shared/model/options.ts';
import { overridesOf } from '@/options/overrides.ts';
import { withOverrides } from '@/options/run-options.ts';

export interface PickedProfile {
  profileId: string | null;
  name: string;
  settings: OptionOverrides;
}

/** The link of a mission or a map, as its form holds it. */
export interface LinkDraft {
  profile: PickedProfile | null;
  options: SolveOptions;
  /** For a map, the mission beneath it. */
  mission?: SettingsHolder;
}

/** The options that it would have with no settings of its own. */
export function inheritedBy({ profile, mission }: Omit<LinkDraft, 'options'>): SolveOptions {
  const bare = { settings: {}, profile };
  const layered = mission ? layeredSettings(mission, bare) : layeredSettings(bare);
  return { ...DEFAULT_OPTIONS, ...withOverrides(DEFAULT_OPTIONS, layered) };
}

export function ownSettingsOf(draft: LinkDraft): OptionOverrides {
  return overridesOf(inheritedBy(draft), draft.options);
}

/** Whether its profile, or for a map with none the mission's, states this setting. */
function isStated({ profile, mission }: LinkDraft, name: string): boolean {
  return name in ((profile ?? (mission?.profile as PickedProfile | null | undefined))?.settings ?? {});
}

export function unlikeProfile(draft: LinkDraft): OptionOverrides {
  return Object.fromEntries(Object.entries(ownSettingsOf(draft)).filter(([name]) => isStated(draft, name)));
}

/** A profile that was just picked has the last word on what it states. Other own settings stay. */
export function withProfile(draft: LinkDraft, profile: PickedProfile | null): LinkDraft {
  const kept = Object.entries(ownSettingsOf(draft)).filter(
    ([name]) => !isStated({ ...draft, profile }, name),
  );
  const options = withOverrides(inheritedBy({ ...draft, profile }), Object.fromEntries(kept));
  return { ...draft, profile, options };
}

/** The arguments that save it. A profile that is no longer followed has no id, and stays by not being named. */
export function linkArguments(draft: LinkDraft): { settings: OptionOverrides; profileId?: string | null } {
  return {
    settings: ownSettingsOf(draft),
    profileId: draft.profile && (draft.profile.profileId ?? undefined),
  };
}
