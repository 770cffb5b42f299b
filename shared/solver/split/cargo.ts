import type { Party } from './campaign.ts';
import { priceOf, type Gauge } from './gauge.ts';

/** A load that may still fit. The excess is far above the rounding errors of a sum. */
export const FULL = 1 + 1e-7;

/** The parties on one flight, and their traffic with each shared line counted once. */
export class Cargo {
  readonly members: number[] = [];
  readonly traffic: Float64Array;
  /** For each charge, how many of the members ask for it. */
  private readonly askers: Int32Array;

  constructor(
    private readonly gauge: Gauge,
    private readonly parties: readonly Party[],
    members: readonly number[] = [],
  ) {
    this.traffic = gauge.base.slice();
    this.askers = new Int32Array(gauge.charges.length);
    for (const party of members) this.add(party);
  }

  add(party: number): void {
    this.members.push(party);
    for (const charge of this.gauge.chargesOf[party]!) if (this.askers[charge]!++ === 0) this.pay(charge, 1);
  }

  remove(party: number): void {
    this.members.splice(this.members.lastIndexOf(party), 1);
    for (const charge of this.gauge.chargesOf[party]!) if (--this.askers[charge]! === 0) this.pay(charge, -1);
  }

  /** How many of the members are to be kept apart from this party. */
  rivalsOf(party: number): number {
    const { apartFrom } = this.parties[party]!;
    return apartFrom.size === 0 ? 0 : this.members.filter((member) => apartFrom.has(member)).length;
  }

  /** The share of the link that it takes at least. `markups` turn that into a guess at what it really takes. */
  load(markups?: readonly number[]): number {
    const { tariffs } = this.gauge;
    let least = Infinity;
    for (let index = 0; index < tariffs.length; index++)
      least = Math.min(least, priceOf(this.traffic, tariffs[index]!) * (markups?.[index] ?? 1));
    return least;
  }

  /** False is a proof that it has no map. */
  mayFit(): boolean {
    return (
      this.gauge.leastLoadOf(this.traffic) <= FULL &&
      this.gauge.tariffs.some((tariff) => priceOf(this.traffic, tariff) <= FULL)
    );
  }

  private pay(charge: number, sign: number): void {
    for (const entry of this.gauge.charges[charge]!.traffic) this.traffic[entry[0]]! += sign * entry[1];
  }
}
