import type { Meaning } from '../../model/meaning/meaning.ts';
import { converter } from '../../model/meaning/values.ts';

export type Span = [from: number, to: number];

const MOST_HALVINGS = 120;

/** The point nearest to `outside` at which `holds` still does. It holds at `inside`, and changes once between them. */
function edgeOf(inside: number, outside: number, holds: (raw: number) => boolean): number {
  if (holds(outside)) return outside;
  for (let step = 0; step < MOST_HALVINGS; step++) {
    const middle = inside / 2 + outside / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** The span's ends, and the points between them at which the polynomial turns. */
function turnsOf(coefficients: number[], span: Span): number[] {
  const slope = coefficients.slice(1).map((coefficient, power) => coefficient * (power + 1));
  if (slope.length < 2) return span;
  const rises = (raw: number): boolean =>
    slope.reduceRight((sum, coefficient) => sum * raw + coefficient) > 0;
  const turns = piecesOf(turnsOf(slope, span)).flatMap(([from, to]) =>
    rises(from) === rises(to) ? [] : edgeOf(from, to, (raw) => rises(raw) === rises(from)),
  );
  return [span[0], ...turns, span[1]];
}

function piecesOf(points: number[]): Span[] {
  return points.slice(1).map((to, at) => [points[at]!, to]);
}

/** The stretches over which the value stays in its range. It only rises or only falls between two of the points. */
function stretchesInRange({ conversion, range }: Meaning, points: number[]): Span[] {
  const convert = converter(conversion);
  const [min, max] = [Number(range?.min ?? -Infinity), Number(range?.max ?? Infinity)];
  const limits = [(raw: number) => Number(convert(raw)) >= min, (raw: number) => Number(convert(raw)) <= max];
  const stretches: Span[] = [];
  for (const [start, end] of piecesOf(points)) {
    let [from, to] = [start, end];
    for (const holds of limits) {
      if (holds(start)) to = Math.min(to, edgeOf(start, end, holds));
      else from = holds(end) ? Math.max(from, edgeOf(end, start, holds)) : Infinity;
    }
    if (from > to) continue;
    if (stretches.at(-1)?.[1] === from) stretches.at(-1)![1] = to;
    else stretches.push([from, to]);
  }
  return stretches;
}

/** The raw values that the conversion gives any value for. */
export function convertedSpan({ conversion }: Meaning): Span {
  return conversion?.kind === 'table'
    ? [Number(conversion.points[0]!.raw), Number(conversion.points.at(-1)!.raw)]
    : [-Infinity, Infinity];
}

/** The stretches of raw values that give values in the range, the longest first. A curve is followed only `within`. */
export function spansInRange(meaning: Meaning, within: Span): Span[] {
  const { conversion, range } = meaning;
  if (!range) return [convertedSpan(meaning)];
  const coefficients = conversion?.kind === 'polynomial' ? conversion.coefficients.map(Number) : [0, 1];
  if (conversion?.kind !== 'table' && coefficients.length === 2) {
    const [offset, scale] = coefficients;
    const ends = [range.min ?? -Infinity, range.max ?? Infinity].map(
      (end) => (Number(end) - offset!) / scale!,
    );
    return [[Math.min(...ends), Math.max(...ends)]];
  }
  const points =
    conversion?.kind === 'table'
      ? conversion.points.map(({ raw }) => Number(raw))
      : turnsOf(coefficients, within);
  return stretchesInRange(meaning, points).sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
}
