import type { SolveOptions } from './options.ts';

/** What belongs to one list or one search, and so to no encoder or radio. */
export const NOT_IN_A_PROFILE = ['method', 'timeLimitSeconds', 'pins', 'sparePercent'] as const;

export type ProfileSettings = Partial<Omit<SolveOptions, (typeof NOT_IN_A_PROFILE)[number]>>;

/** An encoder's and a radio's rules, under a name. */
export interface LinkProfile {
  name: string;
  settings: ProfileSettings;
}

/** A mission or a map: its own overrides, and the profile that it picked, if any. */
export interface SettingsHolder {
  settings: unknown;
  profile: unknown;
}

/**
 * What a mission, or one of its maps, sets on top of the defaults; null removes a setting. Own settings lie above
 * their holder's profile. A map's profile is another link's, so it takes the place of the mission's.
 */
export function layeredSettings(mission: SettingsHolder, map?: SettingsHolder | null): object {
  const rules = ({ profile }: SettingsHolder): unknown => (profile as LinkProfile | null)?.settings;
  const beneathMap = map?.profile ? [mission.settings, rules(map)] : [rules(mission), mission.settings];
  return Object.assign({}, ...beneathMap, map?.settings) as object;
}
