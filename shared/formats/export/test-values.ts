import { sha256 } from '@noble/hashes/sha2.js';
import type { Carried } from '../../analysis/carried.ts';
import { meaningOf, type Meaning } from '../../model/meaning/meaning.ts';
import { rawLimits } from '../../model/meaning/number-format.ts';
import { patternOf } from '../../model/meaning/patterns.ts';
import { engineeringValues } from '../../model/meaning/values.ts';

/** A float climbs through this many values, by default -511.5 to 511.5. */
const FLOAT_STEPS = 1024;

/** The bits of a parameter's samples in the test stream, which climb through `count` values and start again. */
export interface TestValues {
  count: bigint;
  /** The index of the first sample. */
  first: bigint;
  /** Absent where the bits are the index itself. */
  patternAt?: (index: bigint) => bigint;
}

/** The first `bits` bits of the SHA-256 of the name, repeated as needed, so that no two parameters look alike. */
function hashOf(name: string, bits: number): bigint {
  const digest = sha256(new TextEncoder().encode(name));
  const pattern = Array.from(digest, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return BigInt(`0b${''.padEnd(bits, pattern)}`);
}

/** The raw values that the table covers, or that a straight line takes into the range. */
function rawSpan({ conversion, range }: Meaning): [number, number] {
  if (conversion?.kind === 'table')
    return [Number(conversion.points[0]!.raw), Number(conversion.points.at(-1)!.raw)];
  const [offset = 0, scale = 1, ...higher] =
    conversion?.kind === 'polynomial' ? conversion.coefficients.map(Number) : [];
  if (higher.length > 0) return [-Infinity, Infinity];
  const ends = [range?.min ?? -Infinity, range?.max ?? Infinity].map((end) => (Number(end) - offset) / scale);
  return [Math.min(...ends), Math.max(...ends)];
}

function floatValues(meaning: Meaning, bits: number): Omit<TestValues, 'first'> {
  const most = bits === 32 ? 3e38 : 1e307;
  const [from, to] = rawSpan(meaning).map((end) =>
    Number.isFinite(end) ? Math.max(-most, Math.min(most, end)) : undefined,
  );
  const low = from ?? (to ?? FLOAT_STEPS / 2) - FLOAT_STEPS;
  const step = ((to ?? low + FLOAT_STEPS) - low) / FLOAT_STEPS;
  const view = new DataView(new ArrayBuffer(8));
  const patternAt = (index: bigint): bigint => {
    const value = low + (Number(index) + 0.5) * step;
    if (bits === 32) view.setFloat32(4, value);
    else view.setFloat64(0, value);
    return view.getBigUint64(0);
  };
  return { count: BigInt(FLOAT_STEPS), patternAt };
}

function validValues(meaning: Meaning, bits: number): Omit<TestValues, 'first'> {
  const { format = 'unsigned', conversion } = meaning;
  if (format === 'float') return floatValues(meaning, bits);
  if (conversion?.kind === 'states') {
    const patterns = conversion.states.map(({ value }) => patternOf(BigInt(value), format, bits));
    return { count: BigInt(patterns.length), patternAt: (index) => patterns[Number(index)]! };
  }
  const [lowest, highest] = rawLimits(format, bits);
  const [from, to] = rawSpan(meaning);
  // A range that no raw value reaches is passed over.
  const reached = Math.ceil(from) <= Math.floor(to) && Math.ceil(from) <= highest && Math.floor(to) >= lowest;
  const low = reached && from > lowest && Number.isFinite(from) ? BigInt(Math.ceil(from)) : lowest;
  const high = reached && to < highest && Number.isFinite(to) ? BigInt(Math.floor(to)) : highest;
  const count = high - low + 1n;
  // Where every pattern is a value, the next pattern is the next value.
  return count === 1n << BigInt(bits)
    ? { count }
    : { count, patternAt: (index) => patternOf(low + index, format, bits) };
}

export function testValuesOf({ parameter, placements }: Carried): TestValues {
  const { name, bits } = placements[0]!;
  const values = validValues(meaningOf({ ...parameter, bits }), bits);
  return { ...values, first: hashOf(name, bits) % values.count };
}

/** The first sample's bits, and what a ground station should show for them if they are more than a count. */
export function firstTestSample(entry: Carried): { pattern: bigint; reading?: number | string } {
  const { first, patternAt } = testValuesOf(entry);
  const pattern = patternAt?.(first) ?? first;
  const { bits } = entry.placements[0]!;
  const meaning = meaningOf({ ...entry.parameter, bits });
  if ((meaning.format ?? 'unsigned') === 'unsigned' && !meaning.conversion) return { pattern };
  const reading = engineeringValues(meaning, bits)(pattern);
  if (typeof reading !== 'number') return { pattern, reading };
  return { pattern, reading: Number.isFinite(reading) ? Number(reading.toPrecision(12)) : undefined };
}
