import { z } from 'zod';
import { canonicalCells } from '../meaning/canonical.ts';
import { MEANING_COLUMNS, MEANING_FIELDS, type MeaningField } from '../meaning/cells.ts';
import { MAX_PARAMETER_BITS, type Parameter } from '../parameter.ts';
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
  MEANING_FIELDS.map((field): [MeaningField, z.ZodType<string | null | undefined>] => [
    field,
    z
      .preprocess(
        (cell) => (typeof cell === 'number' ? String(cell) : cell),
        text(MEANING_COLUMNS[field].longest),
      )
      .nullish(),
  ]),
) as Record<MeaningField, z.ZodOptional<z.ZodType<string | null>>>;

const parameter = z
  .object(
    {
      name: parameterName,
      rate: exactNumber,
      bits: wholeNumber(1, MAX_PARAMETER_BITS),
      kind: z.enum(['sampled', 'stream'], mustBe('"sampled" or "stream"')).nullish(),
      group: text(MAX_NAME_LENGTH).nullish(),
      exact: flag.nullish(),
      units: text(MAX_UNITS_LENGTH).nullish(),
      description: text(MAX_DESCRIPTION_LENGTH).nullish(),
      ...meaningShape,
    } satisfies Record<keyof Parameter, z.ZodType>,
    mustBe('an object with a name, a rate and bits'),
  )
  .transform(({ name, rate, bits, kind, group, exact, units, description, ...cells }) => {
    const given: Parameter = { name, rate, bits };
    if (kind != null) given.kind = kind;
    // A blank group would tie together every parameter that has none.
    if (group?.trim()) given.group = group;
    if (exact != null) given.exact = exact;
    if (units != null) given.units = units;
    if (description != null) given.description = description;
    return Object.assign(given, canonicalCells(cells, bits));
  });

export const parameterList: z.ZodType<Parameter[]> = listOf(parameter, MAX_PARAMETERS).check((context) => {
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
