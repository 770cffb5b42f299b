// Open decoders read unsigned and two's complement integers, and space_packet_parser refuses a whole file that has
// any other. So the other formats are written as unsigned bits, with a conversion that also undoes the format.
import type { Conversion } from '../../model/meaning/conversion.ts';
import type { Meaning } from '../../model/meaning/meaning.ts';
import { rawLimits, type NumberFormat } from '../../model/meaning/number-format.ts';
import { patternOf } from '../../model/meaning/patterns.ts';
import { engineeringValues, rawValue } from '../../model/meaning/values.ts';

/** A decoder converts in double precision, which must still tell one count from the next. */
export const MOST_EXACT_BITS = 40;
const MOST_POINTS = 8192;

/** Patterns over which the number goes up or down by one at each step. */
type Run = [first: bigint, last: bigint];

function runsOf(format: NumberFormat, bits: number): Run[] | undefined {
  const half = 1n << BigInt(bits - 1);
  if (format !== 'bcd')
    return [
      [0n, half - 1n],
      [half, 2n * half - 1n],
    ];
  const [, highest] = rawLimits(format, bits);
  if (highest / 5n > MOST_POINTS) return undefined;
  return Array.from({ length: Number(highest / 10n) + 1 }, (_, tens): Run => {
    const first = patternOf(BigInt(tens * 10), format, bits);
    return [first, first + (highest < 9n ? highest : 9n)];
  });
}

/** The patterns of a run between which a table or a straight line has no bend. */
function cornersOf(
  [first, last]: Run,
  format: NumberFormat,
  bits: number,
  conversion?: Conversion,
): bigint[] {
  const [from, to] = [first, last].map((pattern) => Number(rawValue(pattern, format, bits))) as [
    number,
    number,
  ];
  const raws = conversion?.kind === 'table' ? conversion.points.map(({ raw }) => Number(raw)) : [];
  const inside = raws
    .filter((raw) => raw > Math.min(from, to) && raw < Math.max(from, to))
    .flatMap((raw) => [Math.floor(raw), Math.ceil(raw)])
    .map((raw) => first + BigInt(Math.abs(raw - from)));
  return [...new Set([first, ...inside, last])].sort((a, b) => Number(a - b));
}

function asTable(meaning: Meaning, format: NumberFormat, bits: number): Conversion | undefined {
  const { conversion } = meaning;
  const curved = conversion?.kind === 'polynomial' && conversion.coefficients.length > 2;
  const runs = bits <= MOST_EXACT_BITS ? runsOf(format, bits) : undefined;
  if (!runs || (curved && runs.reduce((sum, [first, last]) => sum + last - first + 1n, 0n) > MOST_POINTS))
    return undefined;
  const everyOne = ([first, last]: Run): bigint[] =>
    Array.from({ length: Number(last - first) + 1 }, (_, step) => first + BigInt(step));
  const valueOf = engineeringValues(meaning, bits);
  const points = runs
    .flatMap((run) => (curved ? everyOne(run) : cornersOf(run, format, bits, conversion)))
    .map((pattern) => ({ raw: String(pattern), value: valueOf(pattern) }))
    .filter(({ value }) => Number.isFinite(value))
    .map(({ raw, value }) => ({ raw, value: String(value) }));
  return points.length > 1 ? { kind: 'table', points } : undefined;
}

function lessOffset(
  conversion: Exclude<Conversion, { kind: 'states' }> | undefined,
  bits: number,
): Conversion {
  const half = 2 ** (bits - 1);
  if (conversion?.kind === 'table')
    return {
      kind: 'table',
      points: conversion.points.map(({ raw, value }) => ({ raw: String(Number(raw) + half), value })),
    };
  // Horner's rule, with x - half in place of x.
  const given = conversion?.coefficients ?? ['0', '1'];
  const shifted = given.reduceRight<number[]>(
    (sum, coefficient) => [Number(coefficient), ...sum].map((term, power) => term - half * (sum[power] ?? 0)),
    [],
  );
  return { kind: 'polynomial', coefficients: [...shifted.slice(0, -1).map(String), given.at(-1)!] };
}

function statesByPattern(
  { states }: Conversion & { kind: 'states' },
  format: NumberFormat,
  bits: number,
): Conversion {
  const half = 1n << BigInt(bits - 1);
  const minusZero =
    format === 'sign-magnitude' ? [half] : format === 'ones-complement' ? [2n * half - 1n] : [];
  return {
    kind: 'states',
    states: states.flatMap(({ value, label }) =>
      [patternOf(BigInt(value), format, bits), ...(value === '0' ? minusZero : [])].map((pattern) => ({
        value: String(pattern),
        label,
      })),
    ),
  };
}

/** The same values from an unsigned, two's complement or float number, wherever a conversion can give them. */
export function inCommonFormat(meaning: Meaning, bits: number): Meaning {
  const { format = 'unsigned', conversion: given } = meaning;
  if (format === 'unsigned' || format === 'signed' || format === 'float') return meaning;
  let conversion: Conversion | undefined;
  if (given?.kind === 'states') conversion = statesByPattern(given, format, bits);
  else conversion = format === 'offset-binary' ? lessOffset(given, bits) : asTable(meaning, format, bits);
  return conversion ? { ...meaning, format: 'unsigned', conversion } : meaning;
}
