import type { Budget } from '../best/budget.ts';
import { seededRandom } from '../best/placement/style.ts';
import { sumOf } from '../integers.ts';
import type { Party } from './campaign.ts';
import { Cargo, FULL } from './cargo.ts';
import { priceOf, type Gauge } from './gauge.ts';

/** The parties on each flight. */
export type Partition = number[][];

/** So high a power that the fullest flight counts most, and the rest only break its ties. */
const POWER = 12;
const RIVAL_STRAIN = 1e12;
const LEAST_GAIN = 1e-9;
const MARKUP_STEP = 1.002;
const SHAKEN_PAIRS = 2;

/** Local search for flights that are evenly full. It learns from each flight that the solver could not place. */
export class Balancer {
  /** For each tariff, how much more than its count a flight has been seen to need. */
  private readonly markups: number[];
  private readonly random = seededRandom(0);

  constructor(
    private readonly gauge: Gauge,
    private readonly parties: readonly Party[],
  ) {
    this.markups = gauge.tariffs.map(() => 1);
  }

  /** `members` come largest first. Undefined if even the best that was found has a flight that cannot fit. */
  partition(members: readonly number[], count: number, budget: Budget): Partition | undefined {
    const flights = Array.from({ length: count }, () => new Cargo(this.gauge, this.parties));
    for (const party of members) {
      const rises = flights.map((flight) => {
        const before = this.strainOf(flight);
        flight.add(party);
        const rise = this.strainOf(flight) - before;
        flight.remove(party);
        return rise;
      });
      flights[rises.indexOf(Math.min(...rises))]!.add(party);
    }
    return this.evened(
      flights.map((flight) => flight.members),
      budget,
    );
  }

  /** Descends, shakes the best so far, and descends again, until the budget is spent. */
  evened(start: Partition, budget: Budget): Partition | undefined {
    let [best, least] = [start, Infinity];
    const shakes = Math.min(2 ** start.flat().length, 40 * start.flat().length);
    for (let turn = 0; turn === 0 || (start.length > 1 && turn < shakes && budget.spend()); turn++) {
      const flights = this.cargoesOf(best);
      if (turn > 0) this.shake(flights);
      const strain = this.descend(flights, budget);
      if (strain < least * (1 - LEAST_GAIN)) [best, least] = [flights.map(({ members }) => members), strain];
    }
    const isSound = (flight: Cargo): boolean =>
      flight.mayFit() && flight.members.every((party) => flight.rivalsOf(party) === 0);
    const used = best.filter((members) => members.length > 0);
    return this.cargoesOf(used).every(isSound) ? used : undefined;
  }

  /** The solver found no map for these, so no tariff is trusted with that much again. */
  distrust(members: readonly number[]): void {
    const { traffic } = new Cargo(this.gauge, this.parties, members);
    const loads = this.gauge.tariffs.map((tariff) => priceOf(traffic, tariff));
    const full =
      Math.max(FULL, Math.min(...loads.map((load, index) => load * this.markups[index]!))) * MARKUP_STEP;
    for (const [index, load] of loads.entries())
      this.markups[index] = Math.max(this.markups[index]!, full / load);
  }

  /** The fullest first. */
  inOrder(partition: Partition): Partition {
    const loads = new Map(
      this.cargoesOf(partition).map((flight, index) => [partition[index], flight.load(this.markups)]),
    );
    return partition.toSorted((a, b) => loads.get(b)! - loads.get(a)!);
  }

  private cargoesOf(partition: Partition): Cargo[] {
    return partition.map((members) => new Cargo(this.gauge, this.parties, members));
  }

  private strainOf(flight: Cargo): number {
    return (
      flight.load(this.markups) ** POWER +
      RIVAL_STRAIN * sumOf(flight.members, (party) => flight.rivalsOf(party))
    );
  }

  private shake(flights: readonly Cargo[]): void {
    const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(this.random() * items.length)]!;
    for (let pair = 0; pair < SHAKEN_PAIRS; pair++) {
      const one = pick(flights);
      const other = pick(flights.filter((flight) => flight !== one));
      trade(one, other, pick(one.members), pick([...other.members, undefined]));
    }
  }

  /** Moves a party, or swaps two, for as long as that eases the strain. */
  private descend(flights: readonly Cargo[], budget: Budget): number {
    const strains = flights.map((flight) => this.strainOf(flight));
    const ease = (a: number, b: number): boolean => {
      const [one, other] = [flights[a]!, flights[b]!];
      const before = (strains[a]! + strains[b]!) * (1 - LEAST_GAIN);
      for (const given of [...one.members, undefined]) {
        for (const taken of [...other.members, undefined]) {
          if (given === taken) continue;
          budget.spend();
          trade(one, other, given, taken);
          const first = this.strainOf(one);
          const second = first < before ? this.strainOf(other) : Infinity;
          if (first + second < before) {
            [strains[a], strains[b]] = [first, second];
            return true;
          }
          trade(one, other, taken, given);
        }
      }
      return false;
    };
    for (let changed = new Set(flights.keys()); changed.size > 0 && budget.spend();) {
      const earlier = changed;
      changed = new Set();
      for (let a = 0; a < flights.length; a++) {
        for (let b = 0; b < a; b++)
          if ((earlier.has(a) || earlier.has(b)) && ease(a, b)) changed.add(a).add(b);
      }
    }
    return sumOf(strains, (strain) => strain);
  }
}

function trade(one: Cargo, other: Cargo, given: number | undefined, taken: number | undefined): void {
  if (given !== undefined) {
    one.remove(given);
    other.add(given);
  }
  if (taken !== undefined) {
    other.remove(taken);
    one.add(taken);
  }
}
