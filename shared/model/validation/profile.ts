import { InputError } from '../input-error.ts';
import { NOT_IN_A_PROFILE, type ProfileSettings } from '../link-profile.ts';
import { parseOptions, parseStatedOptions } from './options.ts';

/** Checks an untrusted profile's rules, which must go together by themselves. It adds no defaults. */
export function parseProfileSettings(value: unknown): ProfileSettings {
  const settings = parseStatedOptions(value);
  const stray = NOT_IN_A_PROFILE.find((name) => settings[name] !== undefined);
  if (stray)
    throw new InputError(`A link profile holds an encoder's and a radio's rules, and "${stray}" is not one.`);
  parseOptions(settings);
  return settings;
}
