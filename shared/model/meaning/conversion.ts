import { shown } from '../text.ts';
import type { MeaningCells, MeaningField } from './cells.ts';
import { decimalKey, parseNumber, type Decimal } from './decimal.ts';
import { FORMAT_WORDS, rawLimits, type NumberFormat } from './number-format.ts';
import { parseStates, parseTable, statesText, tableText, type State } from './pairs.ts';
import { HIGHEST_ORDER, parsePolynomial, polynomialText } from './polynomial.ts';

export type Conversion =
  /** The constant first, so scale and offset are `[offset, scale]`. At least two, and the last is not 0. */
  | { kind: 'polynomial'; coefficients: Decimal[] }
  /** At least two, by rising raw value, with straight lines between them. */
  | { kind: 'table'; points: { raw: Decimal; value: Decimal }[] }
  /** By rising value. */
  | { kind: 'states'; states: State[] };

/** Says what cannot be so, as a sentence with no full stop. */
export type Complain = (field: MeaningField, problem: string) => undefined;

/** What the conversion starts from. */
export interface RawNumber {
  format: NumberFormat;
  bits: number;
}

export function readDecimal(
  cells: MeaningCells,
  field: MeaningField,
  complain: Complain,
): Decimal | undefined {
  const cell = cells[field];
  if (!cell) return undefined;
  return parseNumber(cell)?.value ?? complain(field, `The ${field} ${shown(cell)} is not a number`);
}

function readLinear(cells: MeaningCells, complain: Complain): Conversion | undefined {
  const scale = readDecimal(cells, 'scale', complain) ?? '1';
  const offset = readDecimal(cells, 'offset', complain) ?? '0';
  if (Number(scale) === 0) return complain('scale', 'A scale of 0 gives every sample the same value');
  return { kind: 'polynomial', coefficients: [offset, scale] };
}

function readPolynomial(cell: string, complain: Complain): Conversion | undefined {
  const coefficients = parsePolynomial(cell)?.map(({ value }) => value);
  if (!coefficients)
    return complain('polynomial', `${shown(cell)} is not a polynomial, such as -40 + 0.25*x`);
  while (Number(coefficients.at(-1)) === 0) coefficients.pop();
  if (coefficients.length < 2) return complain('polynomial', 'The polynomial has no term in x');
  if (coefficients.length > HIGHEST_ORDER + 1)
    return complain('polynomial', `A polynomial goes up to x^${HIGHEST_ORDER} at most`);
  return { kind: 'polynomial', coefficients };
}

function holding({ format, bits }: RawNumber): string {
  const [lowest, highest] = rawLimits(format, bits);
  return `${bits} ${bits === 1 ? 'bit holds' : 'bits hold'} ${lowest} to ${highest} as ${FORMAT_WORDS[format]}`;
}

function readTable(cell: string, number: RawNumber, complain: Complain): Conversion | undefined {
  const points = parseTable(cell)?.map(([raw, value]) => ({ raw: raw.value, value: value.value }));
  if (!points) return complain('table', `${shown(cell)} is not a table of pairs, such as 0=-40; 4095=125`);
  if (points.length < 2) return complain('table', 'A table needs at least two pairs');
  const step = (at: number): number => Math.sign(Number(points[at + 1]!.raw) - Number(points[at]!.raw));
  const turn = points.slice(1).findIndex((_, at) => step(at) === 0 || step(at) !== step(0));
  if (turn >= 0)
    return complain(
      'table',
      `The table is out of order: ${points[turn + 1]!.raw} follows ${points[turn]!.raw}`,
    );
  if (step(0) < 0) points.reverse();
  if (number.format !== 'float') {
    const [lowest, highest] = rawLimits(number.format, number.bits);
    if (Number(points[0]!.raw) > highest || Number(points.at(-1)!.raw) < lowest)
      return complain('table', `No raw value is within the table: ${holding(number)}`);
  }
  return { kind: 'table', points };
}

function readStates(cell: string, number: RawNumber, complain: Complain): Conversion | undefined {
  const states = parseStates(cell);
  if (!states) return complain('states', `${shown(cell)} is not a list of states, such as 0=UP; 1=DOWN`);
  if (number.format === 'float') return complain('states', 'A float cannot have named states');
  const [lowest, highest] = rawLimits(number.format, number.bits);
  states.sort((a, b) => Number(BigInt(a.value) - BigInt(b.value)));
  const outside = states.find(({ value }) => BigInt(value) < lowest || BigInt(value) > highest);
  if (outside) return complain('states', `State ${outside.value} does not fit: ${holding(number)}`);
  const twice = states.find(({ value }, at) => value === states[at + 1]?.value);
  return twice ? complain('states', `State ${twice.value} is given twice`) : { kind: 'states', states };
}

/** Equal exactly when two conversions give the same values. */
export function conversionKey(conversion: Conversion): string {
  if (conversion.kind === 'states') return `states ${statesText(conversion.states)}`;
  const numbers =
    conversion.kind === 'table'
      ? conversion.points.flatMap(({ raw, value }) => [raw, value])
      : conversion.coefficients;
  return `${conversion.kind} ${numbers.map(decimalKey).join()}`;
}

const UNCHANGED = conversionKey({ kind: 'polynomial', coefficients: ['0', '1'] });

/** The result is not to be used after any complaint. */
export function readConversion(
  cells: MeaningCells,
  number: RawNumber,
  complain: Complain,
): Conversion | undefined {
  const given: [MeaningField, Conversion | undefined][] = [];
  if (cells.scale || cells.offset)
    given.push([cells.scale ? 'scale' : 'offset', readLinear(cells, complain)]);
  if (cells.polynomial) given.push(['polynomial', readPolynomial(cells.polynomial, complain)]);
  if (cells.table) given.push(['table', readTable(cells.table, number, complain)]);
  if (cells.states) given.push(['states', readStates(cells.states, number, complain)]);
  if (given.length < 2 || given.some(([, conversion]) => !conversion)) return given[0]?.[1];

  // Sheets often have a scale of 1 and an offset of 0 in every row, beside the real conversion.
  const [first = given[0]!, ...others] = given.filter(([, one]) => conversionKey(one!) !== UNCHANGED);
  const rival = others.find(([, other]) => conversionKey(other!) !== conversionKey(first[1]!));
  return rival
    ? complain(rival[0], `There can be only one conversion, but both ${first[0]} and ${rival[0]} are given`)
    : first[1];
}

export function conversionCells(conversion: Conversion): MeaningCells {
  if (conversion.kind === 'states') return { states: statesText(conversion.states) };
  if (conversion.kind === 'table') return { table: tableText(conversion.points) };
  const [offset, scale, ...higher] = conversion.coefficients;
  if (higher.length > 0) return { polynomial: polynomialText(conversion.coefficients) };
  return offset === '0' ? { scale } : { scale, offset };
}
