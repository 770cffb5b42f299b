import type { Conversion } from './conversion.ts';
import type { Meaning } from './meaning.ts';
import type { NumberFormat } from './number-format.ts';

const scratch = new DataView(new ArrayBuffer(8));

/** The number that a sample's bits hold. Undefined for BCD with a digit above 9. */
export function rawValue(pattern: bigint, format: NumberFormat, bits: number): bigint | number | undefined {
  const half = 1n << BigInt(bits - 1);
  switch (format) {
    case 'unsigned':
      return pattern;
    case 'signed':
      return BigInt.asIntN(bits, pattern);
    case 'ones-complement':
      return pattern < half ? pattern : pattern - 2n * half + 1n;
    case 'sign-magnitude':
      return pattern < half ? pattern : half - pattern;
    case 'offset-binary':
      return pattern - half;
    case 'bcd': {
      const digits = pattern.toString(16);
      return /[a-f]/.test(digits) ? undefined : BigInt(digits);
    }
    case 'float':
      scratch.setBigUint64(0, pattern);
      return bits === 32 ? scratch.getFloat32(4) : scratch.getFloat64(0);
  }
}

type Convert = (raw: bigint | number) => number | string | undefined;

function tableLookUp(points: { raw: number; value: number }[]): Convert {
  return (raw) => {
    const at = Number(raw);
    let [low, high] = [0, points.length - 1];
    if (!(at >= points[low]!.raw && at <= points[high]!.raw)) return undefined;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle]!.raw <= at) low = middle;
      else high = middle;
    }
    const [from, to] = [points[low]!, points[high]!];
    return from.value + ((to.value - from.value) * (at - from.raw)) / (to.raw - from.raw);
  };
}

/** From the number that the bits hold to its engineering value, or its state's label. */
export function converter(conversion: Conversion | undefined): Convert {
  if (!conversion) return Number;
  if (conversion.kind === 'table')
    return tableLookUp(
      conversion.points.map(({ raw, value }) => ({ raw: Number(raw), value: Number(value) })),
    );
  if (conversion.kind === 'states') {
    const labels = new Map(conversion.states.map(({ value, label }) => [value, label]));
    return (raw) => labels.get(String(raw));
  }
  const coefficients = conversion.coefficients.map(Number);
  return (raw) => coefficients.reduceRight((sum, coefficient) => sum * Number(raw) + coefficient);
}

/**
 * Turns a sample's bits into its engineering value, or its state's label. The value is undefined where the
 * meaning gives none: bad BCD, a state with no name, or a raw value beyond the table.
 */
export function engineeringValues(
  { format = 'unsigned', conversion }: Meaning,
  bits: number,
): (pattern: bigint) => number | string | undefined {
  const convert = converter(conversion);
  return (pattern) => {
    const raw = rawValue(pattern, format, bits);
    return raw === undefined ? undefined : convert(raw);
  };
}

/** Drops what arithmetic in doubles adds, as in 0.30000000000000004. */
export function tidy(value: number): number {
  return Number.isSafeInteger(value) ? value + 0 : Number(value.toPrecision(12));
}
