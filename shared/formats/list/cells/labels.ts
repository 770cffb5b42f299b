import type { ParameterKind } from '../../../model/parameter.ts';
import {
  MAX_DESCRIPTION_LENGTH,
  MAX_GROUP_LENGTH,
  MAX_NAME_LENGTH,
  MAX_UNITS_LENGTH,
} from '../../../model/validation/limits.ts';
import { quoted } from '../problems.ts';
import { fault, spreadsheetError, type Cell } from './cell.ts';
import { looksLikeDate } from './numbers.ts';

const LONGEST = {
  name: MAX_NAME_LENGTH,
  group: MAX_GROUP_LENGTH,
  units: MAX_UNITS_LENGTH,
  description: MAX_DESCRIPTION_LENGTH,
};

export type TextField = keyof typeof LONGEST;

/** Text on one line. A lost character is fatal only where it could make two names one. */
export function readText(text: string, field: TextField): Cell<string> {
  if (text.length > LONGEST[field]) {
    return fault(`the ${field} has ${text.length} characters, and the most is ${LONGEST[field]}`);
  }
  const value = text
    .replace(/[\p{Cc}\u2028\u2029][\p{Cc}\s]*/gu, ' ')
    .replace(/\p{Cs}/gu, '\ufffd')
    .trim();
  if (!value.includes('\ufffd')) return { ok: true, value };
  const reason = `the ${field} has characters that could not be read; choose the file's encoding (code page), or save it as UTF-8`;
  return field === 'name' || field === 'group'
    ? fault(reason, 'encoding')
    : { ok: true, value, warning: reason };
}

function nameDoubt(name: string, written: string): string | undefined {
  if (name !== written) return 'a line break or tab in the name is read as a blank';
  if (/^(?:#(?!\d)|\/\/)/.test(name))
    return 'the row is read as a parameter, though it starts like a comment';
  const converted =
    /^\d[.,]\d+E[+-]\d\d$/.test(name) || (/^\d{1,4}[-./]|^\p{L}{3}-\d\d$/u.test(name) && looksLikeDate(name));
  return converted ? 'check the name: a spreadsheet may have turned it into a date or a number' : undefined;
}

export function readName(text: string): Cell<string> {
  const name = spreadsheetError(text, 'name') ?? readText(text, 'name');
  if (!name.ok) return name;
  if (name.value === '') return fault('the name is missing');
  const warning = nameDoubt(name.value, text);
  return warning ? { ...name, warning } : name;
}

export function readKind(text: string): Cell<ParameterKind> {
  if (/^(?:(?:serial|async|asynchronous|data) )?stream$/i.test(text)) return { ok: true, value: 'stream' };
  if (/^(?:|-|sampled?|periodic|normal|analog|analogue|discrete|digital)$/i.test(text)) {
    return { ok: true, value: 'sampled' };
  }
  return fault(`the kind ${quoted(text)} is neither "sampled" nor "stream"`);
}

export function readExact(text: string): Cell<boolean> {
  if (/^(?:y|yes|true|t|1|1[.,]0|x|✓|✔|exact|exactly|ja|j|wahr|oui|vrai|s[ií]|да)$/i.test(text)) {
    return { ok: true, value: true };
  }
  if (/^(?:|-|n|no|false|f|0|0[.,]0|nein|falsch|non|faux|нет)$/i.test(text))
    return { ok: true, value: false };
  return fault(`"exact" is ${quoted(text)}, where it needs yes or no`);
}
