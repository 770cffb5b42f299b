import { sumOf } from '../integers.ts';
import { leastCostOf, narrowCounts, takeCheapest, type Counts, type Lines } from './cheapest.ts';
import { TOLERANCE, type Item, type Menu, type Selection } from './menu.ts';
import { NOTHING, TIERS, type Score } from './score.ts';

/** The selections that a branch of the search still allows. */
export interface Limits {
  least: Selection;
  most: Selection;
}

/** One share of an item's blocks. `size` lines make a block. */
interface Part extends Lines {
  item: Item;
  size: number;
  /** -1 if no level gives the full rate. */
  fullSlot: number;
}

const MOST_NARROWINGS = 4;

/**
 * Counts words, and nothing else: whatever it rules out has no map. It lets a group fly in part, with its cost on its
 * strongest lines, so it is exact only for lone lines.
 */
export class Tally {
  /** All that the frame allows. Absent if something that must fly cannot. */
  readonly limits?: Limits;
  private readonly tiers: Part[][] = TIERS.map(() => []);
  /** What is left once the blocks with no line to count are paid for. */
  private readonly room: number;

  constructor(menu: Menu) {
    const [least, most] = [new Int32Array(menu.size), new Int32Array(menu.size)];
    let possible = true;
    this.room = menu.room;
    for (const item of menu.items) {
      const { costs, first, count } = item;
      const { mustFly, shares } = item.kinds[0]!;
      const canFly = costs[0]! < Infinity;
      possible &&= canFly || !mustFly;
      if (!canFly) continue;
      for (const [level, cost] of costs.entries()) most[first + level] = cost < Infinity ? count : 0;
      if (mustFly) least[first] = count;
      if (shares.length === 0) this.room -= count * costs[0]!;
      this.addParts(item);
    }
    for (const tier of this.tiers) tier.sort((a, b) => a.cost - b.cost);
    if (possible) this.limits = { least, most };
  }

  /** The best score that has at least `held` on the aims before `aim`; undefined if the words do not allow that. */
  best(held: Score = NOTHING, aim = 0): Score | undefined {
    const taken =
      this.limits &&
      this.take(
        this.limits,
        held.map((count, at) => (at < aim ? count : Infinity)),
      );
    return taken?.score.every((count, at) => at >= aim || count >= held[at]!) ? taken.score : undefined;
  }

  /** The cheapest selection that reaches the target, with groups made whole. It narrows `limits` to those that could. */
  cheapest(target: Score, limits: Limits): Selection | undefined {
    for (let round = 1; ; round++) {
      const taken = this.take(limits, target);
      if (!taken || taken.score.some((count, aim) => count < target[aim]!)) return undefined;
      for (const [index, tier] of this.tiers.entries())
        narrowCounts(tier, countsAt(target, index), taken.left);
      const selection = limits.least.slice();
      for (const part of this.tiers.flat()) {
        raise(selection, part.item, part.item.first, Math.ceil(part.carried / part.size));
        raise(selection, part.item, part.fullSlot, Math.ceil(part.full / part.size));
        narrowTo(limits, part);
      }
      if (limits.least.some((least, slot) => least > limits.most[slot]!)) return undefined;
      const isWithin = selection.every((count, slot) => count <= limits.most[slot]!);
      if (isWithin || round === MOST_NARROWINGS) return selection;
    }
  }

  /**
   * The fewest words that the rest take, in any selection that reaches the target. The rest is all but the least
   * counts of the items that `isHeld`.
   */
  wordsBeyond(target: Score, limits: Limits, isHeld: (item: Item) => boolean): number {
    this.apply(limits);
    return sumOf([...this.tiers.entries()], ([index, tier]) => {
      const parts = tier.flatMap((part): Lines[] => {
        if (!isHeld(part.item)) return [part];
        const { leastCarried, leastFull, mostFull } = part;
        const mostCarried = part.mostCarried - leastCarried;
        return [
          // To speed up a held block is free here, as a proof may charge it for the same words.
          {
            ...part,
            cost: 0,
            extra: 0,
            mostCarried: leastCarried,
            mostFull: Math.min(mostFull, leastCarried),
          },
          {
            ...part,
            leastCarried: 0,
            leastFull: 0,
            mostCarried,
            mostFull: Math.min(mostCarried, mostFull - leastFull),
          },
        ];
      });
      parts.sort((a, b) => a.cost - b.cost);
      return leastCostOf(parts) + takeCheapest(parts, countsAt(target, index), Infinity).spent;
    });
  }

  private addParts(item: Item): void {
    const { costs, first } = item;
    const { shares } = item.kinds[0]!;
    const payers = sumOf(shares, ({ tier, lines }) => (tier === shares[0]!.tier ? lines : 0));
    for (const { tier, lines, fullAt } of shares) {
      const step = fullAt > 0 && costs[fullAt]! < Infinity ? costs[fullAt]! - costs[fullAt - 1]! : 0;
      // Of the lines that reach their full rate at one level, the strongest pay for that step.
      const paysStep = shares.find((other) => other.fullAt === fullAt)!.tier === tier;
      this.tiers[tier]!.push({
        item,
        size: lines,
        fullSlot: fullAt < 0 ? -1 : first + fullAt,
        cost: tier === shares[0]!.tier ? costs[0]! / payers : 0,
        extra: paysStep ? step / lines : 0,
        leastCarried: 0,
        mostCarried: 0,
        leastFull: 0,
        mostFull: 0,
        carried: 0,
        full: 0,
      });
    }
  }

  private apply({ least, most }: Limits): void {
    for (const tier of this.tiers) {
      for (const part of tier) {
        const { item, size, fullSlot } = part;
        part.leastCarried = size * least[item.first]!;
        part.mostCarried = size * most[item.first]!;
        part.leastFull = fullSlot < 0 ? 0 : size * least[fullSlot]!;
        part.mostFull = fullSlot < 0 ? 0 : size * most[fullSlot]!;
      }
    }
  }

  private take(limits: Limits, wanted: Score): { score: Score; left: number } | undefined {
    this.apply(limits);
    let left = this.room - sumOf(this.tiers, leastCostOf);
    if (left < -TOLERANCE) return undefined;
    const score = this.tiers.flatMap((tier, index) => {
      const { carried, full, spent } = takeCheapest(tier, countsAt(wanted, index), left);
      left -= spent;
      return [carried, full];
    });
    return { score, left: Math.max(0, left) };
  }
}

function countsAt(score: Score, tier: number): Counts {
  return { carried: score[2 * tier]!, full: score[2 * tier + 1]! };
}

/** A block that flies at one level counts at every lower one. */
export function raise(selection: Selection, { first }: Item, slot: number, count: number): void {
  for (let at = first; at <= slot; at++) selection[at] = Math.max(selection[at]!, count);
}

export function lower(selection: Selection, { first, costs }: Item, slot: number, count: number): void {
  for (let at = slot; at < first + costs.length; at++) selection[at] = Math.min(selection[at]!, count);
}

function narrowTo({ least, most }: Limits, part: Part): void {
  const { item, size, fullSlot } = part;
  raise(least, item, item.first, Math.ceil(part.leastCarried / size));
  lower(most, item, item.first, Math.floor(part.mostCarried / size));
  if (fullSlot < 0) return;
  raise(least, item, fullSlot, Math.ceil(part.leastFull / size));
  lower(most, item, fullSlot, Math.floor(part.mostFull / size));
}
