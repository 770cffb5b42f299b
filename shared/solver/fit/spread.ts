import type { FitProblem } from '../../model/fit.ts';
import { groupBy } from '../../model/group-by.ts';
import type { Deadline } from '../best/budget.ts';
import type { Block } from '../best/demand/blocks.ts';
import { sumOf } from '../integers.ts';
import { Burdens, GROUNDED } from './burdens.ts';
import { FrameSearch, type Plan } from './frame-search.ts';
import type { Standing } from './kinds.ts';
import type { Item, Menu, Selection } from './menu.ts';

/** A plan, with the blocks that take the seats of those it names. */
export interface SeatedPlan extends Plan {
  substitutes?: Map<Block, Block>;
}

/** One block rises to the other's level, and the other falls to its. The score stays the same. */
type Exchange = [risen: Block, fallen: Block];

const MOST_EXCHANGES = 400;
const LEAST_GAIN = 1e-9;

/** Of the plans with this one's score and frame, one whose cuts fall evenly on the customers, and spare a kept map's lines. */
export async function withCutsSpread(
  plan: Plan,
  problem: FitProblem,
  standing: Standing,
  deadline: Deadline,
): Promise<SeatedPlan> {
  if (!problem.keep && (problem.customers?.length ?? 0) < 2) return plan;
  const { menu } = plan;
  const burdens = new Burdens(menu, problem, standing);
  cutAmongAlike(plan, burdens);
  const exchanges = exchangesFor(plan, burdens, deadline);
  const search = new FrameSearch(menu, 0, deadline);
  // Blocks that are not alike change what must be placed. Where that fails, the later half is taken back.
  while (exchanges.length > 0) {
    const selection = selectionOf(menu, burdens);
    if (selection.every((count, slot) => count === plan.selection[slot])) break;
    const found = await search.place(selection);
    if (typeof found !== 'string') return seated(found, burdens);
    for (const exchange of exchanges.splice(Math.floor(exchanges.length / 2)).reverse())
      burdens.exchange(...exchange);
  }
  return seated(plan, burdens);
}

/** Blocks of one item can trade places freely. The items that leave the least choice go first. */
function cutAmongAlike({ menu, selection }: Plan, burdens: Burdens): void {
  const isForced = ({ costs, first, count }: Item): boolean =>
    costs.every((_, level) => selection[first + level]! % count === 0);
  const items = menu.items.map((item) => {
    const byOwners = burdens.byOwners(menu.blocksOf(item));
    return { item, byOwners, choice: isForced(item) ? 0 : byOwners.length };
  });
  for (const { item, byOwners } of items.sort((a, b) => a.choice - b.choice)) {
    let left = item.count;
    for (let level = GROUNDED; level < item.costs.length - 1; level++) {
      for (; left > selection[item.first + level + 1]!; left--) {
        const pains = byOwners.map((blocks) =>
          blocks.length > 0 ? burdens.painOf(blocks.at(-1)!, level) : Infinity,
        );
        burdens.move(byOwners[pains.indexOf(Math.min(...pains))]!.pop()!, level);
      }
    }
  }
}

/** Makes exchanges, the most helpful first, while the words add up. */
function exchangesFor({ menu, selection }: Plan, burdens: Burdens, deadline: Deadline): Exchange[] {
  const peers = groupBy(menu.items, ({ kinds: [kind], costs }) =>
    JSON.stringify([kind!.shares, kind!.mustFly, costs.length]),
  );
  const exchanges: Exchange[] = [];
  let slack = menu.room - menu.costOf(selection);
  for (const items of peers.values()) {
    for (let high = 0; high < items[0]!.costs.length; high++) {
      for (let low = GROUNDED; low < high; low++) {
        while (exchanges.length < MOST_EXCHANGES && !deadline.passed) {
          const found = bestExchange(menu, items, burdens, { low, high, slack });
          if (!found) break;
          burdens.exchange(...found.exchange);
          exchanges.push(found.exchange);
          slack -= found.words;
        }
      }
    }
  }
  return exchanges;
}

function bestExchange(
  menu: Menu,
  items: readonly Item[],
  burdens: Burdens,
  { low, high, slack }: { low: number; high: number; slack: number },
): { exchange: Exchange; words: number } | undefined {
  // For each set of owners: the block that rises for the fewest words, or that frees the most by falling.
  const movers = (from: number, to: number): { block: Block; words: number; pain: number }[] => {
    const best = new Map<string, { block: Block; words: number }>();
    for (const item of items) {
      const words = (item.costs[to] ?? 0) - (item.costs[from] ?? 0);
      for (const block of menu.blocksOf(item)) {
        const owners = burdens.ownersOf(block);
        if (burdens.levelOf(block) === from && words < (best.get(owners)?.words ?? Infinity))
          best.set(owners, { block, words });
      }
    }
    return Array.from(best.values(), (mover) => ({ ...mover, pain: burdens.painOf(mover.block, to) }));
  };
  const fallers = movers(high, low);
  let best: { exchange: Exchange; words: number } | undefined;
  let gain = LEAST_GAIN;
  for (const riser of movers(low, high)) {
    for (const faller of fallers) {
      const words = riser.words + faller.words;
      if (words > slack || -(riser.pain + faller.pain) <= gain) continue;
      gain = -(riser.pain + faller.pain);
      best = { exchange: [riser.block, faller.block], words };
    }
  }
  return best;
}

function selectionOf(menu: Menu, burdens: Burdens): Selection {
  return Int32Array.from(
    menu.items.flatMap((item) =>
      item.costs.map((_, level) =>
        sumOf(menu.blocksOf(item), (block) => Number(burdens.levelOf(block) >= level)),
      ),
    ),
  );
}

function seated(plan: Plan, burdens: Burdens): SeatedPlan {
  const substitutes = new Map<Block, Block>();
  for (const item of plan.menu.items) {
    const blocks = plan.menu.blocksOf(item);
    const fastestFirst = blocks.toSorted((a, b) => burdens.levelOf(b) - burdens.levelOf(a));
    for (const [index, block] of blocks.entries()) substitutes.set(block, fastestFirst[index]!);
  }
  return { ...plan, substitutes };
}
