// The lines of one priority, with nothing to keep but a count of words. That is a flow between three states (left
// out, slowed, at full rate), so taking the cheapest step each time gives the cheapest way to any pair of counts.

import { firstWhere, sumOf } from '../integers.ts';
import { TOLERANCE } from './menu.ts';

/** Lines that cost the same. */
export interface Lines {
  /** What one costs to carry, and what it costs on top of that at its full rate. */
  cost: number;
  extra: number;
  leastCarried: number;
  mostCarried: number;
  leastFull: number;
  mostFull: number;
  carried: number;
  full: number;
}

export interface Counts {
  carried: number;
  full: number;
}

export function leastCostOf(tier: readonly Lines[]): number {
  return sumOf(tier, ({ cost, extra, leastCarried, leastFull }) => cost * leastCarried + extra * leastFull);
}

/**
 * Carries lines, then speeds them up, until the wanted counts are reached or `room` is spent. The tier must be in
 * order of cost. What its least counts cost is taken as paid already.
 */
export function takeCheapest(
  tier: readonly Lines[],
  wanted: Counts,
  room: number,
): Counts & { spent: number } {
  const taken = { carried: 0, full: 0, spent: 0 };
  const buy = (most: number, price: number): number => {
    const count = price > 0 ? Math.min(most, Math.floor((room + TOLERANCE - taken.spent) / price)) : most;
    if (count > 0) taken.spent += count * price;
    return Math.max(0, count);
  };
  for (const lines of tier) {
    taken.carried += lines.carried = lines.leastCarried;
    taken.full += lines.full = lines.leastFull;
  }
  for (const lines of tier) {
    const count = buy(
      Math.min(lines.mostCarried - lines.carried, wanted.carried - taken.carried),
      lines.cost,
    );
    lines.carried += count;
    taken.carried += count;
  }
  while (taken.full < wanted.full) {
    const { faster, added, dropped } = nextSteps(tier);
    const exchange = added ? added.cost + added.extra - (dropped?.cost ?? 0) : Infinity;
    const left = wanted.full - taken.full;
    let count = 0;
    if (faster && (faster.extra <= exchange || added === dropped)) {
      count = buy(Math.min(left, Math.min(faster.carried, faster.mostFull) - faster.full), faster.extra);
      faster.full += count;
    } else if (added) {
      const spare = dropped ? dropped.carried - Math.max(dropped.full, dropped.leastCarried) : Infinity;
      count = buy(
        Math.min(left, spare, added.mostCarried - added.carried, added.mostFull - added.full),
        exchange,
      );
      added.carried += count;
      added.full += count;
      if (dropped) dropped.carried -= count;
      else taken.carried += count;
    }
    if (count === 0) break;
    taken.full += count;
  }
  return taken;
}

/** The cheapest line to speed up, the cheapest to add at its full rate, and the dearest slowed one to drop. */
function nextSteps(tier: readonly Lines[]): { faster?: Lines; added?: Lines; dropped?: Lines } {
  let faster: Lines | undefined;
  let added: Lines | undefined;
  let dropped: Lines | undefined;
  for (const lines of tier) {
    const { carried, full, cost, extra } = lines;
    if (carried > full && carried > lines.leastCarried) dropped = lines;
    if (full >= lines.mostFull) continue;
    if (carried > full && (!faster || extra < faster.extra)) faster = lines;
    if (carried < lines.mostCarried && (!added || cost + extra < added.cost + added.extra)) added = lines;
  }
  return { faster, added, dropped };
}

/** What one more line carried, and one more at its full rate, would cost; at most `ceiling` each. */
function pricesOf(tier: readonly Lines[], wanted: Counts, ceiling: number): Counts {
  const { faster, added } = nextSteps(tier);
  const whole = added ? added.cost + added.extra : Infinity;
  let carried = tier.find((lines) => lines.carried < lines.mostCarried)?.cost ?? ceiling;
  for (const { full, leastFull, extra } of tier)
    if (full > leastFull) carried = Math.min(carried, whole - extra);
  if (sumOf(tier, (lines) => lines.carried) > wanted.carried) carried = 0;
  const full =
    sumOf(tier, (lines) => lines.full) > wanted.full
      ? 0
      : Math.min(whole - carried, faster?.extra ?? ceiling);
  return { carried: Math.max(0, carried), full: Math.max(0, full) };
}

/**
 * After `takeCheapest`, narrows the least and most counts to those that some way of reaching `wanted` could have, at
 * no more than `slack` above the cheapest. It is Lagrange's bound, which holds whatever the prices are.
 */
export function narrowCounts(tier: readonly Lines[], wanted: Counts, slack: number): void {
  const prices = pricesOf(tier, wanted, 4 * slack + 4 * sumOf(tier, ({ cost, extra }) => cost + extra) + 1);
  const regrets = tier.map((lines) => regretsOf(lines, prices));
  const allowance =
    slack +
    TOLERANCE +
    prices.carried * (sumOf(tier, ({ carried }) => carried) - wanted.carried) +
    prices.full * (sumOf(tier, ({ full }) => full) - wanted.full) -
    sumOf(regrets, ({ least }) => least);
  for (const [index, lines] of tier.entries()) {
    const { ifCarried, ifFull } = regrets[index]!;
    const { carried, full, leastCarried, mostCarried, leastFull, mostFull } = lines;
    lines.leastCarried = firstWhere(leastCarried, carried, (count) => ifCarried(count) <= allowance);
    lines.mostCarried = firstWhere(carried + 1, mostCarried + 1, (count) => ifCarried(count) > allowance) - 1;
    lines.leastFull = firstWhere(leastFull, full, (count) => ifFull(count) <= allowance);
    lines.mostFull = firstWhere(full + 1, mostFull + 1, (count) => ifFull(count) > allowance) - 1;
  }
}

interface Regrets {
  /** What it costs at least, net of the prices, to have another count than the one taken. Both are convex. */
  ifCarried: (count: number) => number;
  ifFull: (count: number) => number;
  /** Zero when the prices are right, and else negative. */
  least: number;
}

function regretsOf(lines: Lines, prices: Counts): Regrets {
  const { carried, full, leastCarried, mostCarried, leastFull, mostFull } = lines;
  const [each, eachFull] = [lines.cost - prices.carried, lines.extra - prices.full];
  const regret = (count: number, atFull: number): number =>
    each * (count - carried) + eachFull * (atFull - full);
  const ifCarried = (count: number): number =>
    regret(count, eachFull < 0 ? Math.min(count, mostFull) : leastFull);
  const ifFull = (count: number): number =>
    regret(each < 0 ? mostCarried : Math.max(count, leastCarried), count);
  const corners = [leastCarried, Math.max(leastCarried, mostFull), mostCarried];
  return { ifCarried, ifFull, least: Math.min(0, ...corners.map(ifCarried)) };
}
