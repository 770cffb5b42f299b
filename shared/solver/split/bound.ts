import type { Budget } from '../best/budget.ts';
import { coveringPrices } from '../covering-prices.ts';
import { sumOf } from '../integers.ts';
import type { Party } from './campaign.ts';
import { Cargo, FULL } from './cargo.ts';
import type { Gauge } from './gauge.ts';

/** Worths are whole numbers up to about this, so that they add up exactly. */
const SCALE = 2 ** 20;
const PIVOTS_PER_PARTY = 20;
const QUICK_STEPS = 600;

/** Every flight carries the safety lines, and between them they carry each other line at least once. */
export function boundByTraffic(gauge: Gauge, parties: readonly Party[], members: readonly number[]): number {
  const base = gauge.leastLoadOf(gauge.base);
  const rest = gauge.leastLoadOf(new Cargo(gauge, parties, members).traffic) - base;
  return Math.max(1, base < 1 ? Math.ceil(rest / (FULL - base)) : 1);
}

/**
 * Give each party any worth: no split has fewer flights than their sum over the most that one flight can hold. That
 * takes in shared lines and parties kept apart. A linear program proposes worths, and a full search checks them.
 * It stops at `enough`.
 */
export function boundByWorths(
  gauge: Gauge,
  parties: readonly Party[],
  members: readonly number[],
  enough: number,
  budget: Budget,
): number {
  const ownLoads = members.map((party) => Math.max(0, gauge.ownLoadOf(party)));
  let bound = 1;
  const dearestFill = (prices: readonly number[]): readonly number[] => {
    const worths = prices.map((price) => Math.max(0, Math.floor(price * SCALE)));
    const total = sumOf(worths, (worth) => worth);
    // The program's value only falls, so from here it can prove nothing new.
    if (bound >= enough || total <= bound * SCALE) return [];
    const search = (steps: Budget): Fill =>
      heaviestFlight(new Cargo(gauge, parties), { members, worths, ownLoads }, steps);
    let fill = search(budget.share(QUICK_STEPS));
    if (!fill.isBest && fill.chosen.length === 0) fill = search(budget);
    if (fill.isBest) bound = Math.max(bound, Math.ceil(total / fill.worth));
    return fill.chosen;
  };
  coveringPrices(
    members.map(() => 1),
    dearestFill,
    PIVOTS_PER_PARTY * members.length,
  );
  return bound;
}

interface Fill {
  /** As indexes into the members. Empty if no flight is worth more than `SCALE`. */
  chosen: number[];
  worth: number;
  /** Whether no flight is worth more. */
  isBest: boolean;
}

function heaviestFlight(
  cargo: Cargo,
  { members, worths, ownLoads }: Record<'members' | 'worths' | 'ownLoads', readonly number[]>,
  budget: Budget,
): Fill {
  const yieldOf = (index: number): number => worths[index]! / Math.max(ownLoads[index]!, 1e-12);
  const order = [...members.keys()]
    .filter((index) => worths[index]! > 0)
    .sort((a, b) => yieldOf(b) - yieldOf(a));
  const best: Fill = { chosen: [], worth: SCALE, isBest: true };
  const chosen: number[] = [];
  const mostFrom = (start: number, room: number): number => {
    let worth = 0;
    for (let at = start; at < order.length; at++) {
      const index = order[at]!;
      if (ownLoads[index]! > room) return worth + room * yieldOf(index);
      worth += worths[index]!;
      room -= ownLoads[index]!;
    }
    return worth;
  };
  const extend = (start: number, worth: number, room: number): void => {
    if (worth > best.worth) [best.worth, best.chosen] = [worth, [...chosen]];
    for (let at = start; at < order.length && worth + mostFrom(at, room) > best.worth; at++) {
      const index = order[at]!;
      const party = members[index]!;
      if (ownLoads[index]! > room || cargo.rivalsOf(party) > 0) continue;
      if (!(best.isBest &&= budget.spend())) return;
      cargo.add(party);
      chosen.push(index);
      const left = FULL - cargo.load();
      if (left >= 0) extend(at + 1, worth + worths[index]!, left);
      chosen.pop();
      cargo.remove(party);
    }
  };
  extend(0, 0, FULL - cargo.load());
  return best;
}
