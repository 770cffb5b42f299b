import type { Deadline } from '../best/budget.ts';
import { provableClaims } from '../best/proof/claims.ts';
import { narrowPeriodsToPins } from '../best/proof/pin-tests.ts';
import { quickPlan, thoroughPlan } from '../best/proof/plans.ts';
import { packingOf } from '../best/shapes/lots.ts';
import type { Item, Menu, Selection } from './menu.ts';
import type { Score } from './score.ts';
import type { Limits, Tally } from './tally.ts';

/** At least `count` of an item's blocks fly at a level, or fewer do. */
interface Branch {
  item: Item;
  slot: number;
  count: number;
}

/** Samples in a major frame, for one block at this level. */
function samplesAt({ costs, kinds }: Item, level: number): number {
  return costs[level]! / kinds[0]!.demand.footprint.weight || 0;
}

function isFast({ frame }: Menu, item: Item): boolean {
  return samplesAt(item, 0) > frame.shape.minorFrames;
}

/** Whether some block that is sure to fly at the level below may yet take this one. */
function mayRise({ least, most }: Limits, { first }: Item, level: number): boolean {
  const slot = first + level;
  return level > 0 && Math.min(most[slot]!, least[slot - 1]!) > least[slot]!;
}

/**
 * Where to divide the selections, now that the cheapest has failed. The fastest blocks stand in the way of the most
 * others. Where the words ran out, a group was counted in part. Undefined if every other selection asks for more.
 */
export function branchFor(
  menu: Menu,
  selection: Selection,
  limits: Limits,
  failure: 'overruns' | 'refuted' | 'unknown',
): Branch | undefined {
  const { least } = limits;
  const isLeast = selection.every((count, slot) => count === least[slot]);
  let chosen: Branch | undefined;
  let highest = -Infinity;
  for (const item of menu.items) {
    const { demand, shares } = item.kinds[0]!;
    const isGroup = shares.length > 1 || shares[0]?.lines !== 1;
    // An exact block may fit at its higher rate alone. To know that a fast one does not rise makes a proof stronger.
    const riseMatters = isLeast ? demand.exact : failure === 'refuted' && isFast(menu, item);
    for (const [level, cost] of item.costs.entries()) {
      const slot = item.first + level;
      const isTaken = selection[slot]! > least[slot]!;
      if (!isTaken && !(riseMatters && mayRise(limits, item, level))) continue;
      const rank =
        failure === 'overruns' ? Number(isGroup) * cost : samplesAt(item, isTaken ? level : level - 1);
      if (chosen && rank <= highest) continue;
      highest = rank;
      chosen = { item, slot, count: isTaken ? selection[slot]! : least[slot]! + 1 };
    }
  }
  return chosen;
}

/** Whether the blocks that every selection within the limits has are already too many for the room left to them. */
export function refutesAll(
  menu: Menu,
  tally: Tally,
  target: Score,
  limits: Limits,
  effort: number,
  deadline: Deadline,
): boolean {
  const { least, most } = limits;
  // A slow block that may yet rise is better counted than placed. Where words are shared, no count can be taken off.
  const { packed } = menu.workload;
  const held = new Set(
    menu.items.filter(
      (item) => packed || isFast(menu, item) || item.costs.every((_, level) => !mayRise(limits, item, level)),
    ),
  );
  const core = least.slice();
  for (const item of menu.items)
    if (!held.has(item)) core.fill(0, item.first, item.first + item.costs.length);
  const workload = menu.workloadOf(core, (slot) => most[slot]! > least[slot]!);
  const packing = packingOf(workload, menu.frame.shape, menu.frame.bitRate);
  if (!packed) packing.usableWords -= Math.floor(tally.wordsBeyond(target, limits, (item) => held.has(item)));
  narrowPeriodsToPins(packing);
  if (packing.lots.some(({ periods }) => periods.length === 0)) return true;
  const proofs = provableClaims(packing);
  return (
    proofs
      .slice(0, effort + 1)
      .some((claims) => quickPlan(packing, claims, deadline).choices === 'refuted') ||
    ((effort > 0 || !packed) &&
      thoroughPlan(packing, proofs[0]!, Math.max(0, effort - 1), deadline).choices === 'refuted')
  );
}
