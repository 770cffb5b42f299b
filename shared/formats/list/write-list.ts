import { stringify } from 'csv-stringify/browser/esm/sync';
import { hasMeaning, MEANING_FIELDS, withMeaningCells } from '../../model/meaning/cells.ts';
import { usableCells } from '../../model/meaning/meaning.ts';
import type { Parameter } from '../../model/parameter.ts';

const OPTIONAL_COLUMNS = [
  'kind',
  'group',
  'exact',
  'priority',
  'minRate',
  'units',
  'description',
  ...MEANING_FIELDS,
] as const;
type OptionalColumn = (typeof OPTIONAL_COLUMNS)[number];

function optionalCell(parameter: Parameter, column: OptionalColumn): string {
  if (column === 'exact') return parameter.exact ? 'yes' : '';
  if (column === 'kind') return parameter.kind === 'stream' ? 'stream' : '';
  return parameter[column] ?? '';
}

/** Once one line has a priority or a lowest rate, every line shows its own. */
function defaultCell({ rate }: Parameter, column: OptionalColumn): string {
  if (column === 'priority') return 'required';
  return column === 'minRate' ? rate : '';
}

/** `minRate` is headed `min_rate_hz`. */
export function headingOf(field: string): string {
  return field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`).replace(/rate$/, 'rate_hz');
}

/** With no scale beside it, an offset could be read back as a position. */
export function columnsInUse<Field extends string>(
  fields: readonly Field[],
  isUsed: (field: Field | 'offset') => boolean,
): Field[] {
  return fields.filter((field) => isUsed(field) || (field === 'scale' && isUsed('offset')));
}

/** A clean list: `name,rate_hz,bits`, then the optional columns that are in use. It has no meaning that cannot be so. */
export function listRows(given: Parameter[]): string[][] {
  const parameters = given.map((one) => (hasMeaning(one) ? withMeaningCells(one, usableCells(one)) : one));
  const isUsed = (column: OptionalColumn): boolean => parameters.some((one) => optionalCell(one, column));
  const used = columnsInUse<OptionalColumn>(OPTIONAL_COLUMNS, isUsed);
  const rows = parameters.map((parameter) => [
    parameter.name,
    parameter.rate,
    String(parameter.bits),
    ...used.map((column) => optionalCell(parameter, column) || defaultCell(parameter, column)),
  ]);
  return [['name', 'rate', 'bits', ...used].map(headingOf), ...rows];
}

/** A clean list as CSV. Names are written exactly, for scripts; the exports guard against formulas. */
export function writeList(parameters: Parameter[]): string {
  return stringify(listRows(parameters));
}
