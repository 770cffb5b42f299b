import { invalidInput, Refused } from './refusal.ts';

const MAX_NAME_LENGTH = 120;
const MAX_NOTE_LENGTH = 10_000;
const MAX_DEPTH = 8;
/** In a Unicode pattern, a surrogate matches only when it is unpaired. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/**
 * For text that the server words itself, such as a log entry or a solver's reason. Nobody can type that again, so
 * what cannot be stored becomes U+FFFD, wherever in the value it is.
 */
export function madeStorable<Value>(value: Value): Value {
  if (typeof value === 'string') return value.replace(new RegExp(UNSTORABLE, 'gu'), '\ufffd') as Value;
  if (Array.isArray(value)) return value.map(madeStorable) as Value;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(madeStorable)) as Value;
}

/** Refuses text that PostgreSQL would reject or silently alter, wherever in a value it is. */
export function checkStorable(value: unknown, path: (string | number)[]): void {
  if (typeof value === 'string' && UNSTORABLE.test(value)) {
    const place = path.map((step) => (typeof step === 'number' ? `row ${step + 1}` : step)).join(', ');
    throw invalidInput(
      String(path[0]),
      `The text in ${place} has a NUL or half of a Unicode character, which cannot be stored. Type it again.`,
    );
  }
  // Bytes are part of a long list that was checked as it left the request's body, and would be walked one by one.
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (path.length > MAX_DEPTH) throw invalidInput(String(path[0]), `${path[0]} is nested too deeply.`);
  for (const [step, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    checkStorable(step, path);
    path.push(step);
    checkStorable(inner, path);
    path.pop();
  }
}

export function isStorable(value: unknown): boolean {
  try {
    checkStorable(value, ['value']);
    return true;
  } catch (error) {
    if (error instanceof Refused) return false;
    throw error;
  }
}

export function optionalText(text: string | null | undefined, field: string, most = MAX_NOTE_LENGTH): string {
  checkStorable(text, [field]);
  const trimmed = text?.trim() ?? '';
  if (trimmed.length > most) {
    throw invalidInput(field, `The ${field} has ${trimmed.length} characters, and may have at most ${most}.`);
  }
  return trimmed;
}

export function requiredText(text: string | null | undefined, field: string, most = MAX_NOTE_LENGTH): string {
  const trimmed = optionalText(text, field, most);
  if (trimmed === '') throw invalidInput(field, `The ${field} must not be empty.`);
  return trimmed;
}

/** One short line, as titles and headings need. */
export function requiredName(text: string | null | undefined, field = 'name'): string {
  return requiredText(text?.replace(/[\s\p{Cc}]+/gu, ' '), field, MAX_NAME_LENGTH);
}
