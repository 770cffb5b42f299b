import type { FitProblem } from '../../model/fit.ts';
import { groupBy } from '../../model/group-by.ts';
import type { Block } from '../best/demand/blocks.ts';
import { fullLevelOf, levelsOf, type Standing } from './kinds.ts';
import type { Menu } from './menu.ts';
import { NOTHING, tierOf } from './score.ts';

/** The level of a block that is left out. */
export const GROUNDED = -1;

/** Cutting a line of the kept map changes the ground station's set-up, which outweighs any evenness. */
const KEPT_PAIN = 1000;

/** One customer's interest in one aim of one line. It is met from level `metAt` up. */
interface Stake {
  account: number;
  metAt: number;
}

interface Standpoint {
  level: number;
  stakes: Stake[];
  isKept: boolean;
  owners: string;
}

/**
 * What each customer loses on each aim, as blocks change level. Pain is the sum of each loss squared over what that
 * customer asked for, which is least when all lose the same share.
 */
export class Burdens {
  private readonly blocks = new Map<Block, Standpoint>();
  /** By account, which is a customer's aim. */
  private readonly asked: Int32Array;
  private readonly lost: Int32Array;

  /** At first every block is at its highest level. */
  constructor(menu: Menu, { customers = [], keep }: FitProblem, standing: Standing) {
    const askers = new Map<string, number[]>();
    for (const [index, { names }] of customers.entries())
      for (const name of new Set(names)) if (!askers.get(name)?.push(index)) askers.set(name, [index]);
    const kept = new Set(keep?.placements.map(({ name }) => name));
    this.asked = new Int32Array(customers.length * NOTHING.length);
    this.lost = new Int32Array(this.asked.length);
    for (const item of menu.items) {
      for (const block of menu.blocksOf(item)) {
        const levels = levelsOf(standing, block);
        const stakes = block.members.flatMap(({ parameter }) =>
          (tierOf(parameter) < 0 ? [] : (askers.get(parameter.name) ?? [])).flatMap((customer) => {
            const account = customer * NOTHING.length + 2 * tierOf(parameter);
            return [
              { account, metAt: 0 },
              { account: account + 1, metAt: fullLevelOf(levels, parameter) },
            ];
          }),
        );
        for (const { account } of stakes) this.asked[account]!++;
        const isKept = block.members.some(({ parameter }) => kept.has(parameter.name));
        const owners = `${isKept} ${stakes.map(({ account }) => account).join()}`;
        this.blocks.set(block, { level: item.costs.length - 1, stakes, isKept, owners });
      }
    }
  }

  levelOf(block: Block): number {
    return this.blocks.get(block)!.level;
  }

  /** Equal for blocks whose cut hurts the same people. */
  ownersOf(block: Block): string {
    return this.blocks.get(block)!.owners;
  }

  byOwners(blocks: readonly Block[]): Block[][] {
    return [...groupBy(blocks, (block) => this.ownersOf(block)).values()];
  }

  /** How much the pain would grow with this block at that level. */
  painOf(block: Block, level: number): number {
    const from = this.levelOf(block);
    const pain = this.move(block, level);
    this.move(block, from);
    return pain;
  }

  /** Returns how much the pain grew. */
  move(block: Block, level: number): number {
    const standpoint = this.blocks.get(block)!;
    let pain = standpoint.isKept ? KEPT_PAIN * (standpoint.level - level) : 0;
    for (const { account, metAt } of standpoint.stakes) {
      const change = Number(level < metAt) - Number(standpoint.level < metAt);
      pain += (change * (2 * this.lost[account]! + change)) / this.asked[account]!;
      this.lost[account]! += change;
    }
    standpoint.level = level;
    return pain;
  }

  exchange(one: Block, other: Block): void {
    const level = this.levelOf(one);
    this.move(one, this.levelOf(other));
    this.move(other, level);
  }
}
