import { MAX_MINOR_FRAMES } from '../model/irig.ts';
import type { SolveOptions } from '../model/options.ts';
import { divisorsOf, firstWhere, lcm } from './integers.ts';

/** With `anyDepth`, a bit rate is allowed if it is at some depth of the length. */
export interface Frame {
  minorFrameWords: number;
  minorFrames: number;
  anyDepth?: boolean;
}

/** A whole number of major frames a second, or of seconds a major frame. */
export function repeatsOnTheSecond(majorFrameBits: number, bitRate: number): boolean {
  return bitRate % majorFrameBits === 0 || majorFrameBits % bitRate === 0;
}

/** The bit rates that the listed rates, the clock, the step and the whole-second rule leave to a frame. */
export class RateRules {
  /** Ascending. Absent unless the options list rates or give a clock. */
  readonly listed?: readonly number[];
  private readonly step: number;

  constructor(private readonly options: SolveOptions) {
    const { bitRates, clock, bitRateStep = 1 } = options;
    this.step = bitRateStep;
    const listed = bitRates?.length
      ? bitRates.toSorted((a, b) => a - b)
      : clock
        ? divisorsOf(clock)
        : undefined;
    this.listed = listed?.filter((rate) => rate % bitRateStep === 0 && (clock ?? rate) % rate === 0);
  }

  /** The lowest from `from` up, or Infinity. */
  next(frame: Frame, from: number): number {
    const { listed, step } = this;
    if (listed) {
      let index = firstWhere(0, listed.length, (at) => listed[at]! >= from);
      while (index < listed.length && !this.keepsTime(frame, listed[index]!)) index++;
      return listed[index] ?? Infinity;
    }
    if (!this.options.wholeSecond) return Math.ceil(from / step) * step;
    let lowest = Infinity;
    this.forEachLadder(frame, from, (unit, most) => {
      const rate = Math.ceil(from / unit) * unit;
      if (rate <= most && rate < lowest) lowest = rate;
    });
    return lowest;
  }

  /** The highest up to `to`, or 0. */
  previous(frame: Frame, to: number): number {
    const { listed, step } = this;
    if (listed) return listed.findLast((rate) => rate <= to && this.keepsTime(frame, rate)) ?? 0;
    if (!this.options.wholeSecond) return Math.floor(to / step) * step;
    let highest = 0;
    this.forEachLadder(frame, to, (unit, most) => {
      highest = Math.max(highest, Math.floor(Math.min(to, most) / unit) * unit);
    });
    return highest;
  }

  private keepsTime(frame: Frame, bitRate: number): boolean {
    if (!this.options.wholeSecond) return true;
    const frameBits = frame.minorFrameWords * this.options.wordBits;
    if (!frame.anyDepth) return repeatsOnTheSecond(frameBits * frame.minorFrames, bitRate);
    return bitRate % frameBits === 0 || lcm(frameBits, bitRate) <= frameBits * MAX_MINOR_FRAMES;
  }

  /**
   * The rates on the second, as multiples of a unit up to a limit: those with whole major frames in a second, then
   * the divisors of the major frame's bits, unless the first kind has one between those and `near`.
   */
  private forEachLadder(frame: Frame, near: number, visit: (unit: number, most: number) => void): void {
    const { step } = this;
    const { anyDepth, minorFrames } = frame;
    const frameBits = frame.minorFrameWords * this.options.wordBits;
    visit(lcm(frameBits * (anyDepth ? 1 : minorFrames), step), Infinity);
    if (step === 1 && near >= frameBits * (anyDepth ? MAX_MINOR_FRAMES : minorFrames)) return;
    const depths = anyDepth ? [] : divisorsOf(minorFrames);
    for (const part of divisorsOf(frameBits)) {
      if (anyDepth) visit(lcm(part, step), part * MAX_MINOR_FRAMES);
      for (const frames of depths) if ((part * frames) % step === 0) visit(part * frames, part * frames);
    }
  }
}
