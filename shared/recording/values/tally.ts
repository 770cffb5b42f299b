import { meaningOf, WIDEST_NUMBER, type Meaning } from '../../model/meaning/meaning.ts';
import type { NumberFormat } from '../../model/meaning/number-format.ts';
import { converter, rawValue, tidy } from '../../model/meaning/values.ts';
import type { Measured } from '../declared/layout.ts';

const scratch = new DataView(new ArrayBuffer(8));

export interface MeasurementReport {
  name: string;
  units?: string;
  samples: number;
  /** In engineering units. For named states, the numbers that stand for them. */
  lowest?: number;
  highest?: number;
  /** The named states that occur. */
  states?: string[];
  /** Worth a look, but no faults. */
  remarks: string[];
}

/** The lowest and highest value of one measurement. A sample's bits come as two halves of 32. */
export class Tally {
  samples = 0;
  readonly bits: number;
  private readonly meaning: Meaning;
  private readonly format: NumberFormat;
  private readonly convert: ReturnType<typeof converter> | undefined;
  private readonly states = new Set<string>();
  private lowest = Infinity;
  private highest = -Infinity;
  /** How often the bits have differed from those before, up to twice. */
  private changes = 0;
  private high = 0;
  private low = 0;
  /** The bits of the first sample that has no value. */
  private valueless: bigint | undefined;

  constructor(readonly measured: Measured) {
    const { parameter, isTime, unconverted } = measured;
    const meaning = isTime ? {} : meaningOf(parameter);
    this.bits = parameter.bits;
    this.meaning = unconverted ? { format: meaning.format } : meaning;
    this.format = meaning.format ?? 'unsigned';
    this.convert = this.meaning.conversion && converter(this.meaning.conversion);
  }

  /** How its bits rank, if its extremes are theirs: as two's complement, so after a flip of the top one, or as a float. */
  get order(): 'plain' | 'flipped' | 'float' | undefined {
    const { conversion } = this.meaning;
    const isStraight =
      !conversion || (conversion.kind === 'polynomial' && conversion.coefficients.length === 2);
    if (this.bits > 32 || !isStraight) return undefined;
    if (this.format === 'signed') return 'plain';
    if (this.format === 'float') return 'float';
    return this.format === 'unsigned' || this.format === 'offset-binary' ? 'flipped' : undefined;
  }

  add(high: number, low: number): void {
    if (this.changes > 0 && low === this.low && high === this.high) return;
    if (this.changes < 2) this.changes++;
    this.high = high;
    this.low = low;
    if (this.bits > WIDEST_NUMBER) return;
    const value = this.valueOf(high, low);
    if (value - value !== 0) this.valueless ??= (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
    else {
      if (value < this.lowest) this.lowest = value;
      if (value > this.highest) this.highest = value;
    }
  }

  /** Not finite where the meaning gives none. */
  valueOf(high: number, low: number): number {
    const raw = this.rawOf(high, low);
    if (!this.convert) return raw;
    const value = this.convert(raw);
    if (typeof value !== 'string') return value ?? NaN;
    this.states.add(value);
    return raw;
  }

  report(): MeasurementReport {
    const { parameter, unread, unconverted } = this.measured;
    const { name, units } = parameter;
    const { samples, valueless, states } = this;
    const hasValues = this.lowest <= this.highest;
    const [lowest, highest] = [tidy(this.lowest), tidy(this.highest)];
    const { min = '-Infinity', max = 'Infinity' } = this.meaning.range ?? {};
    const remarks = [
      samples === 0 && 'Has no samples.',
      unread && `Its values were not read, because ${unread}.`,
      unconverted && 'Its values are raw, because its number format or conversion is not known here.',
      samples > 1 && this.changes === 1 && 'Never changes.',
      hasValues && lowest < tidy(Number(min)) && `Leaves its range: goes below ${min}.`,
      hasValues && highest > tidy(Number(max)) && `Leaves its range: goes above ${max}.`,
      valueless !== undefined &&
        `Has samples that stand for no value, such as 0x${valueless.toString(16).toUpperCase()}.`,
    ];
    return {
      name,
      ...(units && !unconverted && { units }),
      samples,
      ...(hasValues && { lowest, highest }),
      ...(states.size > 0 && { states: [...states] }),
      remarks: remarks.filter((remark) => typeof remark === 'string'),
    };
  }

  /** The common formats are read with no bigint, which would be many times slower. */
  private rawOf(high: number, low: number): number {
    const { format, bits } = this;
    if (format === 'unsigned') return (high >>> 0) * 2 ** 32 + (low >>> 0);
    if (format === 'signed')
      return bits <= 32
        ? (low << (32 - bits)) >> (32 - bits)
        : ((high << (64 - bits)) >> (64 - bits)) * 2 ** 32 + (low >>> 0);
    scratch.setInt32(0, high);
    scratch.setInt32(4, low);
    if (format === 'float') return bits === 32 ? scratch.getFloat32(4) : scratch.getFloat64(0);
    return Number(rawValue(scratch.getBigUint64(0), format, bits));
  }
}
