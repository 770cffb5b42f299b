import { bitsOfType } from '../cells/sizes.ts';
import { headingKey } from './meaning-vocabulary.ts';

const PLACE =
  /^(?:(?:start|first|last|end|stop|minor|sub)?(?:byte|bit|word|frame)(?:no|number|pos|position|index)?|start|end|msb|mask|address|addr|position|pos|packet|message|register)$/;
const EXTENT = /^(?:length|len|size|width|bytes)$/;
/** So many values that only ever rise are no accident. */
const LONG_RUN = 5;

export interface ColumnInContext {
  headings: string[];
  column: number;
  values: string[];
  /** The cells that give the sizes, in any unit. */
  sizes: string[];
  /** -1 where there is none. */
  scaleColumn: number;
}

function areCounts(values: string[]): boolean {
  const numbers = values.filter((value) => /^[^\p{L}]?\d/u.test(value));
  return numbers.length > 0 && numbers.every((value) => /^(?:\d+|0x[\da-f]+)$/i.test(value));
}

/** How many rows start where the one above ends, counted in bits, bytes or words. */
function stepsBySize(starts: number[], sizes: string[]): number {
  if (sizes.length !== starts.length) return 0;
  const extents = sizes.map((size) => bitsOfType(size) ?? parseInt(size));
  const follows = (perUnit: number): number =>
    extents.filter((extent, row) => starts[row + 1]! - starts[row]! === Math.ceil(extent / perUnit)).length;
  return Math.max(...[1 / 8, 1, 8, 16, 32].map(follows));
}

/** Whether a bare "Offset" says where a value lies in a record, and not what to add to it. */
export function isPositionOffset({ headings, column, values, sizes, scaleColumn }: ColumnInContext): boolean {
  if (!areCounts(values)) return false;
  if (values.some((value) => /^0x/i.test(value))) return true;
  const starts = values.map(Number);
  const rises = starts.length > 1 && starts.every((start, row) => row === 0 || start > starts[row - 1]!);
  const steps = stepsBySize(starts, sizes);
  const stepsMostly = steps * 2 >= starts.length;
  if (scaleColumn >= 0 && Math.abs(scaleColumn - column) === 1)
    return (stepsMostly && steps > 1) || (rises && starts.length >= LONG_RUN);
  const neighbours = [headings[column - 1], headings[column + 1]].map((heading) => headingKey(heading ?? ''));
  return stepsMostly || rises || neighbours.some((key) => PLACE.test(key) || EXTENT.test(key));
}

/** Whether a bare "LSB" is the number of the lowest bit, and not what that bit is worth. */
export function isPositionLsb({ headings, values }: ColumnInContext): boolean {
  if (!areCounts(values)) return false;
  const isWeight = (value: string): boolean => /^(?:[1248]|16|32|64|[15]0*|\D.*)$/.test(value);
  return !values.every(isWeight) || headings.some((heading) => PLACE.test(headingKey(heading)));
}

/** Whether "SF" numbers the subframes, and is no scale factor. */
export function isSubframe({ headings, values }: ColumnInContext): boolean {
  return (
    areCounts(values) && headings.some((heading) => /^(?:start)?(?:word|frame)/.test(headingKey(heading)))
  );
}
