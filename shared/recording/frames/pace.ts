import { TICKS_A_SECOND, ticksBetween } from '../../formats/chapter10/packet.ts';
import { formatNumber } from '../../model/number-text.ts';
import type { Layout } from '../declared/layout.ts';
import type { Listener, Spot } from './findings.ts';

/** How far a measured bit rate may be from the declared one. */
const TOLERANCE = 0.001;
/** A step is a jump if it is off by this share of its length, and by half a minor frame. */
const JUMP = 0.05;
const STEPS_TO_SETTLE = 9;

interface Step extends Spot {
  bits: number;
  elapsed: number;
}

/** Measures the bit rate from time stamps, and finds the places where time jumps. */
export class Pace {
  /** Over the steps that are no jumps. */
  private bits = 0;
  private ticks = 0;
  private runs = 1;
  /** Of the last stamp, and the bits sent between it and the next. */
  private lastTicks = NaN;
  private lastBits = 0;
  private first: Spot | undefined;
  /** The ticks that a bit usually takes, judged by the first few steps. */
  private usual = NaN;
  private readonly early: Step[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly listener: Listener,
  ) {}

  /** `bits` start at this stamp. */
  stamp(offset: number, ticks: number, bits: number): void {
    this.first ??= { offset, ticks };
    if (this.lastBits > 0) {
      const elapsed = ticksBetween(this.lastTicks, ticks);
      if (this.usual >= 0) this.step(offset, this.lastTicks, this.lastBits, elapsed);
      else if (
        this.early.push({ offset, ticks: this.lastTicks, bits: this.lastBits, elapsed }) === STEPS_TO_SETTLE
      )
        this.settle();
    }
    this.lastTicks = ticks;
    this.lastBits = bits;
  }

  interrupt(): void {
    if (this.lastBits > 0) this.runs++;
    this.lastBits = 0;
  }

  /** The measured bit rate, if the stamps give one. `slackBits` is how far a stamp may be from its bit. */
  finish(slackBits: number): number | undefined {
    if (this.early.length > 0) this.settle();
    if (this.ticks <= 0) return undefined;
    const { bitRate, source } = this.layout;
    const measured = (this.bits * TICKS_A_SECOND) / this.ticks;
    const doubt = this.runs * (2 / this.ticks + slackBits / this.bits);
    if (Math.abs(measured / bitRate - 1) > TOLERANCE + doubt) {
      const rates = `${formatNumber(measured, measured < 1000 ? 2 : 0)} bit/s, but ${source} says ${formatNumber(bitRate, 6)}`;
      this.listener.faults.add(
        'bit rates',
        `The bit rate is ${rates}. It is measured from the time stamps, which start ${this.listener.describe(this.first!)}.`,
      );
    }
    return measured;
  }

  private settle(): void {
    const declared = TICKS_A_SECOND / this.layout.bitRate;
    const paces = this.early.map(({ bits, elapsed }) => elapsed / bits).sort((a, b) => a - b);
    const agreeing = paces.filter((pace) => Math.abs(pace / declared - 1) < JUMP / 2).length;
    this.usual = 2 * agreeing >= paces.length ? declared : Math.max(0, paces[paces.length >> 1]!);
    for (const { offset, ticks, bits, elapsed } of this.early.splice(0))
      this.step(offset, ticks, bits, elapsed);
  }

  private step(offset: number, from: number, bits: number, elapsed: number): void {
    const off = elapsed - bits * this.usual;
    if (
      this.usual === 0 ||
      Math.abs(off) <= 2 + Math.max(JUMP * bits, this.layout.frameBits / 2) * this.usual
    ) {
      this.bits += bits;
      this.ticks += elapsed;
    } else this.jump({ offset, ticks: from + elapsed - off }, off);
  }

  private jump(spot: Spot, off: number): void {
    this.runs++;
    this.listener.faults.add('jumps in time', () => {
      const length = `${formatNumber(Math.abs(off) / TICKS_A_SECOND, 7)} s`;
      const place = this.listener.describe(spot);
      return off > 0
        ? `The time stamps skip ${length} ${place}, so data is missing or a stamp is wrong.`
        : `The time stamps go back ${length} ${place}.`;
    });
  }
}
