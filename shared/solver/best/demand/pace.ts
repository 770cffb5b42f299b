import type { Fraction } from 'fraction.js';
import { exactValue, smallFractionOf, type Rate } from '../../../model/rate.ts';
import { gcd } from '../../integers.ts';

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
  private fraction?: Fraction;

  constructor(
    private readonly rate: Rate,
    private readonly wordBits: number,
  ) {
    const { top, bottom } = smallFractionOf(rate, wordBits) ?? {
      top: Number(this.exact.n),
      bottom: Number(this.exact.d),
    };
    const common = top < EXACT_PRODUCT && bottom < EXACT_PRODUCT ? gcd(top, bottom) : 1;
    this.top = top / common;
    this.bottom = bottom / common;
    this.approximate = top / bottom;
  }

  private get exact(): Fraction {
    return (this.fraction ??= exactValue(this.rate).mul(this.wordBits));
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
