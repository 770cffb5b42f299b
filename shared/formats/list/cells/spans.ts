import { quoted } from '../problems.ts';
import { fault, isDash, spreadsheetError, type Cell } from './cell.ts';
import { looksLikeDate } from './numbers.ts';

const PLACE = /^(?:(?:bit|byte) ?)?(\d{1,6})(?:[.,]0)?$/i;
const RANGE =
  /^(?:(?:bits?|bytes?) ?)?[[(<]? ?(\d{1,6}) ?(?:[-–—:…]|\.{2,3}|(?:down ?)?to|bis) ?(\d{1,6}) ?[\])>]?$/i;

/** The number of a bit, a byte or a word. */
export function placeIn(text: string): number | undefined {
  const digits = PLACE.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The two ends of `29-11`, `[7:0]` or `0..3`. */
export function rangeIn(text: string): [number, number] | undefined {
  const [, first, last] = RANGE.exec(text) ?? [];
  return first === undefined ? undefined : [Number(first), Number(last)];
}

/** How many places lie from one to another. Either cell may hold a range, or be blank beside a single place. */
export function readSpan(first: string, last: string | undefined, endExcluded: boolean): Cell<number> {
  const given = [first, last ?? ''].filter((text) => !isDash(text));
  if (given.length === 0) return fault('the size is missing: the row has no first and last bit');
  const ends = (given.length === 1 && rangeIn(given[0]!)) || given.map(placeIn);
  const bad = given[ends.indexOf(undefined)];
  if (bad !== undefined) {
    const cause = looksLikeDate(bad)
      ? 'a date; type it again as text'
      : 'not a place such as 7, or a range such as 11-29';
    return spreadsheetError(bad, 'position') ?? fault(`the position ${quoted(bad)} is ${cause}`);
  }
  if (ends.length === 2) return { ok: true, value: Math.abs(ends[0]! - ends[1]!) + (endExcluded ? 0 : 1) };
  const warning = 'only one end is given, so the value is taken to begin and end there';
  return { ok: true, value: 1, ...(last !== undefined && { warning }) };
}
