import { z } from 'zod';
import { LIST_FIELDS, MAX_LIST_ROWS, type ListOptions } from '../../../shared/formats/list/reading.ts';
import { MAX_WORD_BITS, MIN_WORD_BITS } from '../../../shared/model/irig.ts';
import { mustBe, wholeNumber } from '../../../shared/model/validation/fields.ts';
import { queryNumber, queryText } from '../../ground/http/file-call.ts';

const COLUMN_SETTINGS = Object.fromEntries(LIST_FIELDS.map((field) => [`${field}Column`, queryText]));

const LIST_SETTINGS = {
  link: queryText,
  sheet: queryText,
  encoding: queryText,
  separator: z
    .string()
    .regex(/^[^"\r\n]$/, mustBe('one character'))
    .optional(),
  wordBits: queryNumber(wholeNumber(MIN_WORD_BITS, MAX_WORD_BITS)),
  headerRow: queryNumber(wholeNumber(0, MAX_LIST_ROWS)),
  decimalMark: z.enum(['.', ','], mustBe('a point or a comma')).optional(),
};

/** An empty setting says that the file has no such column. */
function columnsOf(settings: Record<string, unknown>): ListOptions['columns'] {
  const given = LIST_FIELDS.filter((field) => settings[`${field}Column`] !== undefined);
  return Object.fromEntries(given.map((field) => [field, settings[`${field}Column`] || null]));
}

/** The settings of every route that reads a list. */
export const LIST_QUERY = { ...LIST_SETTINGS, ...COLUMN_SETTINGS };

export function listOptionsOf(
  settings: z.output<z.ZodObject<typeof LIST_QUERY>>,
): ListOptions & { link?: string } {
  return { ...settings, columns: columnsOf(settings) };
}
