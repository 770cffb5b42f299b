import { z } from 'zod';
import { canonicalCells } from '../meaning/canonical.ts';
import { MEANING_COLUMNS, MEANING_FIELDS, type MeaningField } from '../meaning/cells.ts';
import { MAX_PARAMETER_BITS, PRIORITIES, type Parameter } from '../parameter.ts';
import { needCells } from '../priority.ts';
import { compareRates } from '../rate.ts';
import {
  entryLabel,
  exactNumber,
  flag,
  listOf,
  mustBe,
  parseWith,
  text,
  wholeNumber,
  type Path,
} from './fields.ts';
import { MAX_DESCRIPTION_LENGTH, MAX_NAME_LENGTH, MAX_PARAMETERS, MAX_UNITS_LENGTH } from './limits.ts';

export const parameterName = text(MAX_NAME_LENGTH)
  .refine((name) => name.trim() !== '', 'is empty')
  .refine((name) => !/\p{Cc}/u.test(name), 'has a control character, such as a tab or a line break');

/** Any text passes, since a cell that makes no sense is a warning. A JSON number stands for its text. */
const meaningShape = Object.fromEntries(
  MEANING_FIELDS.map((field): [MeaningField, z.ZodType<string>] => [
    field,
    z.preprocess(
      (cell) => (typeof cell === 'number' ? String(cell) : cell),
      text(MEANING_COLUMNS[field].longest),
    ),
  ]),
) as Record<MeaningField, z.ZodType<string>>;

const FIELDS = {
  name: parameterName,
  rate: exactNumber,
  bits: wholeNumber(1, MAX_PARAMETER_BITS),
  kind: z.enum(['sampled', 'stream'], mustBe('"sampled" or "stream"')),
  group: text(MAX_NAME_LENGTH),
  exact: flag,
  priority: z.enum(PRIORITIES, mustBe('"safety", "required", "desired" or "optional"')),
  minRate: exactNumber,
  units: text(MAX_UNITS_LENGTH),
  description: text(MAX_DESCRIPTION_LENGTH),
  ...meaningShape,
} satisfies Record<keyof Parameter, z.ZodType>;

const FIELD_NAMES = Object.keys(FIELDS) as (keyof Parameter)[];
const REQUIRED = ['name', 'rate', 'bits'];

/** A list of thousands has a handful of rates and sizes, so each cell that has passed is remembered with its value. */
type Passed = Record<keyof Parameter, Map<unknown, unknown>>;

/** Checks only the fields that an entry has. Most have few, and an object schema would spend its time on the rest. */
function parameterOf(
  entry: unknown,
  index: number,
  issues: z.core.$ZodRawIssue[],
  passed: Passed,
): Parameter {
  const given: Record<string, unknown> = {};
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry)) {
    const message = mustBe('an object with a name, a rate and bits').error({ input: entry });
    issues.push({ code: 'custom', input: entry, path: [index], message });
    return z.NEVER;
  }
  for (const field of FIELD_NAMES) {
    const input = (entry as Record<string, unknown>)[field];
    if (input == null && !REQUIRED.includes(field)) continue;
    given[field] = passed[field].get(input);
    if (given[field] !== undefined) continue;
    const result = FIELDS[field].safeParse(input);
    given[field] = result.data;
    if (result.success && field !== 'name') passed[field].set(input, result.data);
    for (const { message } of result.error?.issues ?? [])
      issues.push({ code: 'custom', input, path: [index, field], message });
  }
  const { rate, minRate } = given as Partial<Parameter>;
  if (rate && minRate && compareRates(minRate, rate) > 0) {
    const message = `must be at most the rate, ${rate} Hz, not ${minRate}`;
    issues.push({ code: 'custom', input: minRate, path: [index, 'minRate'], message });
  }
  return tidied(given as unknown as Parameter);
}

function tidied(given: Parameter): Parameter {
  const { name, rate, bits, kind, group, exact, units, description } = given;
  const parameter: Parameter = { name, rate, bits };
  if (kind !== undefined) parameter.kind = kind;
  // A blank group would tie together every parameter that has none.
  if (group?.trim()) parameter.group = group;
  if (exact !== undefined) parameter.exact = exact;
  Object.assign(parameter, needCells(given));
  if (units !== undefined) parameter.units = units;
  if (description !== undefined) parameter.description = description;
  return Object.assign(parameter, canonicalCells(given, bits));
}

export const parameterList: z.ZodType<Parameter[]> = listOf(z.unknown(), MAX_PARAMETERS)
  .transform((entries, { issues }) => {
    const passed = Object.fromEntries(FIELD_NAMES.map((field) => [field, new Map()])) as Passed;
    return entries.map((entry, index) => parameterOf(entry, index, issues, passed));
  })
  .check((context) => {
    if (context.issues.length > 0) return;
    const firstUse = new Map<string, number>();
    context.value.forEach(({ name }, index) => {
      const first = firstUse.get(name);
      if (first === undefined) return void firstUse.set(name, index);
      const message = `is already used by parameter ${first + 1}`;
      context.issues.push({ code: 'custom', input: name, path: [index, 'name'], message });
    });
  });

export function placeInParameters(list: unknown, [index, field]: Path): string {
  if (typeof index !== 'number') return 'The parameter list';
  return `Parameter ${entryLabel(list, index)}${field === undefined ? '' : `: ${String(field)}`}`;
}

/** Checks an untrusted list and gives each rate its canonical text. Unknown fields are dropped. */
export function parseParameters(value: unknown): Parameter[] {
  return parseWith(parameterList, value, (path) => placeInParameters(value, path));
}
