import type { NumberFormat } from './number-format.ts';

/** The bits that hold a whole number, the reverse of `rawValue`. Zero is the one with no sign. Not for a float. */
export function patternOf(value: bigint, format: NumberFormat, bits: number): bigint {
  const half = 1n << BigInt(bits - 1);
  if (format === 'offset-binary') return value + half;
  if (format === 'bcd') return BigInt(`0x${value}`);
  if (value >= 0n) return value;
  if (format === 'sign-magnitude') return half - value;
  return 2n * half + value - (format === 'ones-complement' ? 1n : 0n);
}
