import type { Deadline } from '../budget.ts';
import type { Workload } from '../demand/demands.ts';
import { AllowedBitRates } from '../shapes/bit-rates.ts';
import { packingOf, signatureOf, type Packing } from '../shapes/lots.ts';
import type { Shape } from '../shapes/shape.ts';
import { WordCount } from '../shapes/word-count.ts';
import { decide } from './decide.ts';
import { layoutOf, type Layout } from './layout.ts';

export interface Probe {
  verdict: Layout | 'refuted' | 'unknown';
  /** The lowest higher bit rate at which the verdict could differ. */
  nextBitRate: number;
}

/** Answers "does this shape hold the list at this bit rate?", and never works on one question twice. */
export class Prober {
  readonly allowed: AllowedBitRates;
  readonly count: WordCount;
  /** How many questions took real work. */
  attempts = 0;

  constructor(
    readonly workload: Workload,
    readonly deadline: Deadline,
    /** By packing: Infinity if it is refuted, else the greatest effort that failed to settle it. */
    private readonly tried = new Map<string, number>(),
  ) {
    this.allowed = new AllowedBitRates(workload);
    this.count = new WordCount(workload);
  }

  /** One with more time, which knows what this one has refuted. */
  until(deadline: Deadline): Prober {
    return new Prober(
      this.workload,
      deadline,
      new Map([...this.tried].filter(([, effort]) => effort === Infinity)),
    );
  }

  /** The lowest allowed bit rate from `from` to `to` at which the shape's words add up, or Infinity. */
  lowestFit(shape: Shape, from: number, to: number): number {
    return this.allowed.lowest(
      shape,
      this.count.lowestFit(shape, this.allowed.lowest(shape, from, to), to),
      to,
    );
  }

  async probe(shape: Shape, bitRate: number, effort: number): Promise<Probe> {
    const packing = packingOf(this.workload, shape, bitRate);
    const nextBitRate = this.allowed.monotone || shape.anyDepth ? packing.nextBitRate : bitRate + 1;
    return { verdict: await this.verdictOn(packing, effort), nextBitRate };
  }

  private async verdictOn(packing: Packing, effort: number): Promise<Probe['verdict']> {
    const signature = signatureOf(packing);
    const tried = this.tried.get(signature) ?? -Infinity;
    if (tried >= effort) return tried === Infinity ? 'refuted' : 'unknown';
    this.attempts++;
    const verdict = await decide(packing, effort, this.deadline);
    if (typeof verdict !== 'string') return layoutOf(this.workload, this.allowed, packing, verdict);
    this.tried.set(signature, verdict === 'refuted' ? Infinity : effort);
    return verdict;
  }
}
