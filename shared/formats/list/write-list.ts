import { stringify } from 'csv-stringify/browser/esm/sync';
import type { Parameter } from '../../model/parameter.ts';

const OPTIONAL_COLUMNS = ['kind', 'group', 'exact', 'units', 'description'] as const;

function optionalCell(parameter: Parameter, column: (typeof OPTIONAL_COLUMNS)[number]): string {
  if (column === 'exact') return parameter.exact ? 'yes' : '';
  if (column === 'kind') return parameter.kind === 'stream' ? 'stream' : '';
  return parameter[column] ?? '';
}

/** A clean list: `name,rate_hz,bits`, then the optional columns that are in use. */
export function listRows(parameters: Parameter[]): string[][] {
  const used = OPTIONAL_COLUMNS.filter((column) =>
    parameters.some((parameter) => optionalCell(parameter, column)),
  );
  const rows = parameters.map((parameter) => [
    parameter.name,
    parameter.rate,
    String(parameter.bits),
    ...used.map((column) => optionalCell(parameter, column)),
  ]);
  return [['name', 'rate_hz', 'bits', ...used], ...rows];
}

/** A clean list as CSV. Names are written exactly, for scripts; the exports guard against formulas. */
export function writeList(parameters: Parameter[]): string {
  return stringify(listRows(parameters));
}
