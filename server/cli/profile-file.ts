import { InputError } from '../../shared/model/input-error.ts';
import type { ProfileSettings } from '../../shared/model/link-profile.ts';
import { shown } from '../../shared/model/text.ts';
import { parseProfileSettings } from '../../shared/model/validation/profile.ts';
import { jsonText, readInputFile } from './files.ts';

const MEMBERS = ['name', 'description', 'settings'];

function settingsIn(bytes: Uint8Array): unknown {
  const text = jsonText(bytes, 'a link profile');
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (error) {
    throw new InputError(`This is not JSON: ${(error as Error).message}`);
  }
  if (typeof file !== 'object' || file === null || !('settings' in file) || file.settings === null)
    throw new InputError('A link profile is a JSON object with its rules under "settings".');
  const stray = Object.keys(file).find((member) => !MEMBERS.includes(member));
  if (stray !== undefined)
    throw new InputError(`${shown(stray)} is outside "settings", where the rules belong.`);
  return file.settings;
}

/** Reads a link profile as the browser downloads it: `{ name, description, settings }`. */
export async function loadProfileSettings(path: string): Promise<ProfileSettings> {
  const bytes = await readInputFile(path);
  try {
    return parseProfileSettings(settingsIn(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
