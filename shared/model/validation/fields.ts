import { z } from 'zod';
import { InputError } from '../input-error.ts';
import { formatNumber } from '../number-text.ts';
import { parseRate, type Rate } from '../rate.ts';
import { shown } from '../text.ts';

// Compiled schemas need eval, which the web app's content security policy forbids.
z.config({ jitless: true });

const MOST_PROBLEMS_SHOWN = 10;

/** Zod parameters for a message that reads "must be …, not …" after the name of the field. */
export function mustBe(expected: string): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) =>
      input === undefined ? `is missing; it must be ${expected}` : `must be ${expected}, not ${shown(input)}`,
  };
}

export function wholeNumber(least: number, most: number): z.ZodType<number> {
  return z.custom<number>(
    (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    mustBe(`a whole number from ${formatNumber(least)} to ${formatNumber(most)}`),
  );
}

export function numberWithin(least: number, most: number): z.ZodType<number> {
  return z.custom<number>(
    (value) => typeof value === 'number' && value >= least && value <= most,
    mustBe(`a number from ${formatNumber(least, 3)} to ${formatNumber(most)}`),
  );
}

export function text(longest: number): z.ZodString {
  return z.string(mustBe('text')).max(longest, `may have at most ${formatNumber(longest)} characters`);
}

export const flag = z.boolean(mustBe('true or false'));

export const formatClass = z.literal([1, 2], mustBe('1 or 2'));

/** A decimal or a fraction, as text or a JSON number, turned into its canonical text. */
export const exactNumber: z.ZodType<Rate> = z
  .union([z.string(), z.number()], mustBe('a decimal or a fraction'))
  .transform((value, context) => {
    const parsed = parseRate(String(value));
    if (parsed.ok) return parsed.rate;
    context.addIssue({ code: 'custom', message: `is not usable: ${parsed.reason}` });
    return z.NEVER;
  });

/** Checks the length before any item, so that an absurd list is refused at once. */
export function listOf<Item>(item: z.ZodType<Item>, longest: number): z.ZodType<Item[]> {
  return z
    .custom<unknown[]>(Array.isArray, mustBe('a list'))
    .refine((items) => items.length <= longest, `may have at most ${formatNumber(longest)} entries`)
    .pipe(z.array(item));
}

/** GraphQL and forms send null for a field that is not set. */
export function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field != null));
}

export type Path = readonly PropertyKey[];

/** Throws an InputError with a line for each problem, each starting with `placeOf` its path. */
export function parseWith<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  placeOf: (path: Path) => string,
): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw problemsError(result.error.issues.map(({ path, message }) => `${placeOf(path)} ${message}.`));
}

export function problemsError(problems: readonly string[]): InputError {
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN);
  const more = problems.length - lines.length;
  if (more > 0) lines.push(`… and ${formatNumber(more)} more.`);
  return new InputError(lines.join('\n'));
}

/** `3 ("TEMP")` for the third entry of an unchecked list, with its name if it has one. */
export function entryLabel(list: unknown, index: number): string {
  const name: unknown = Array.isArray(list) ? list[index]?.name : undefined;
  return `${index + 1}${typeof name === 'string' && name !== '' ? ` (${shown(name)})` : ''}`;
}
