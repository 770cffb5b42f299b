import type { Fraction } from 'fraction.js';

/** Below this, dividing two whole doubles and rounding down or up gives the exact answer. */
const EXACT_PRODUCT = 2 ** 52;

/**
 * A sample rate times the word length, which ties a period in words to a bit rate: bit rate = pace × period.
 * The search asks this millions of times, so it uses doubles wherever they are exact, and BigInt elsewhere.
 */
export class Pace {
  /** For ordering and estimates only. */
  readonly approximate: number;
  private readonly top: number;
  private readonly bottom: number;

  constructor(readonly exact: Fraction) {
    this.top = Number(exact.n);
    this.bottom = Number(exact.d);
    this.approximate = this.top / this.bottom;
  }

  /** The lowest whole bit rate at which this period is fast enough. */
  bitRateFor(period: number): number {
    const product = this.top * period;
    if (product < EXACT_PRODUCT && this.bottom < EXACT_PRODUCT) return Math.ceil(product / this.bottom);
    return Number(this.exact.mul(period).ceil().n);
  }

  /** The longest period, in whole words, that is fast enough at this bit rate. */
  periodAt(bitRate: number): number {
    const product = bitRate * this.bottom;
    if (product < EXACT_PRODUCT && this.top < EXACT_PRODUCT) return Math.floor(product / this.top);
    return Number((BigInt(bitRate) * this.exact.d) / this.exact.n);
  }

  /** Whether this period gives exactly the rate at some whole bit rate. */
  isWholeAt(period: number): boolean {
    return period % this.bottom === 0;
  }

  /** The samples that a major frame of this many words must hold at this bit rate. */
  samplesIn(majorFrameWords: number, bitRate: number): number {
    return Math.ceil(this.bitRateFor(majorFrameWords) / bitRate);
  }

  /** The same, if that many give exactly the rate. */
  exactSamplesIn(majorFrameWords: number, bitRate: number): number | undefined {
    const samples = this.bitRateFor(majorFrameWords) / bitRate;
    return this.isWholeAt(majorFrameWords) && Number.isInteger(samples) ? samples : undefined;
  }

  /** Negative when this pace is the faster. */
  fasterFirst(other: Pace): number {
    const gap = other.approximate - this.approximate;
    return Math.abs(gap) > 1e-9 * this.approximate ? gap : other.exact.compare(this.exact);
  }
}
