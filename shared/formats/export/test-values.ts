import { sha256 } from '@noble/hashes/sha2.js';
import type { Carried } from '../../analysis/carried.ts';
import { describePart } from '../../model/meaning/compare.ts';
import { meaningOf, type Meaning } from '../../model/meaning/meaning.ts';
import { rawLimits } from '../../model/meaning/number-format.ts';
import { patternOf } from '../../model/meaning/patterns.ts';
import { engineeringValues, tidy } from '../../model/meaning/values.ts';
import { convertedSpan, spansInRange, type Span } from './raw-span.ts';

/** A float climbs through this many values, by default -511.5 to 511.5. */
const FLOAT_STEPS = 1024;
/** How far from 0 the range of a float's curve is looked for, the nearer first. */
const FLOAT_REACHES = [FLOAT_STEPS / 2, 1e12];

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

function isWithin(range: Meaning['range'], value: number): boolean {
  return (
    tidy(value) >= tidy(Number(range?.min ?? -Infinity)) &&
    tidy(value) <= tidy(Number(range?.max ?? Infinity))
  );
}

function floatValues(meaning: Meaning, bits: number): Omit<TestValues, 'first'> {
  const most = bits === 32 ? 3e38 : 1e307;
  const [span = convertedSpan(meaning)] = FLOAT_REACHES.flatMap((reach) =>
    spansInRange(meaning, [-reach, reach]),
  );
  const [from, to] = span.map((end) =>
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
  const { format = 'unsigned', conversion, range } = meaning;
  if (format === 'float') return floatValues(meaning, bits);
  if (conversion?.kind === 'states') {
    const inRange = conversion.states.filter(({ value }) => isWithin(range, Number(value)));
    const patterns = (inRange.length > 0 ? inRange : conversion.states).map(({ value }) =>
      patternOf(BigInt(value), format, bits),
    );
    return { count: BigInt(patterns.length), patternAt: (index) => patterns[Number(index)]! };
  }
  const [lowest, highest] = rawLimits(format, bits);
  const isReached = ([from, to]: Span): boolean =>
    Math.ceil(from) <= Math.floor(to) && Math.ceil(from) <= highest && Math.floor(to) >= lowest;
  const spans = [...spansInRange(meaning, [Number(lowest), Number(highest)]), convertedSpan(meaning)];
  const [from, to] = spans.find(isReached) ?? [-Infinity, Infinity];
  const low = from > lowest && Number.isFinite(from) ? BigInt(Math.ceil(from)) : lowest;
  const high = to < highest && Number.isFinite(to) ? BigInt(Math.floor(to)) : highest;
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

/** Names each parameter whose test values cannot be kept in its range, which a ground station would flag. */
export function rangeAlterations(carried: Carried[]): string[] {
  return carried.flatMap(({ parameter, placements }) => {
    const { bits } = placements[0]!;
    const meaning = meaningOf({ ...parameter, bits });
    if (!meaning.range) return [];
    const { count, patternAt = (index) => index } = validValues(meaning, bits);
    // The range of named states is that of their numbers.
    const valueOf = engineeringValues(
      meaning.conversion?.kind === 'states' ? { format: meaning.format } : meaning,
      bits,
    );
    if ([0n, count - 1n].every((index) => isWithin(meaning.range, Number(valueOf(patternAt(index))))))
      return [];
    return `"${parameter.name}" has test values outside its range, ${describePart(meaning, 'range')}, because no raw value was found to give one within it. Check its range and its conversion.`;
  });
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
