import { Budget, type Deadline } from '../best/budget.ts';
import type { Workload } from '../best/demand/demands.ts';
import type { Arrangement } from '../best/placement/greedy.ts';
import { decide, type Verdict } from '../best/search/decide.ts';
import { packingOf, type Packing } from '../best/shapes/lots.ts';
import { TOLERANCE, type Item, type Menu, type Selection } from './menu.ts';
import { compareScores, targetAt, type Score } from './score.ts';
import { lower, raise, Tally, type Limits } from './tally.ts';

/** A selection that was placed. */
export interface Plan {
  menu: Menu;
  selection: Selection;
  score: Score;
  workload: Workload;
  packing: Packing;
  arrangement: Arrangement;
}

export type Finding = Plan | 'refuted' | 'unknown';

/** At least `count` of an item's blocks fly at a level, or fewer do. */
interface Branch {
  item: Item;
  slot: number;
  count: number;
}

/** The questions to the solver, and the branches, that one search may take at the least effort. */
const QUESTIONS = 12;
const BRANCHES = 150;

/** Which lines one frame can carry: branch and bound on how many of each item fly, with the solver as its judge. */
export class FrameSearch {
  readonly tally: Tally;
  /** How many questions the solver was asked. */
  attempts = 0;
  private readonly failures = new Map<string, 'refuted' | 'unknown'>();
  private questions = 0;

  constructor(
    private readonly menu: Menu,
    private readonly effort: number,
    private readonly deadline: Deadline,
  ) {
    this.tally = new Tally(menu);
  }

  /** A plan that reaches the target, or the proof that this frame has none. */
  seek(target: Score, questions = QUESTIONS * 4 ** this.effort): Promise<Finding> {
    const { limits } = this.tally;
    if (!limits) return Promise.resolve('refuted');
    this.questions = questions;
    const budget = new Budget(BRANCHES * 4 ** this.effort, this.deadline);
    return this.branch(target, { least: limits.least.slice(), most: limits.most.slice() }, budget);
  }

  /** From one plan to the best that a few tries find, aim by aim. It gives up once it cannot beat `rival`. */
  async climb(start: Plan, rival: Score): Promise<Plan> {
    let plan = start;
    const reach = async (target: Score): Promise<boolean> => {
      const found = await this.seek(target, 1);
      if (typeof found !== 'string' && compareScores(found.score, plan.score) > 0) plan = found;
      return typeof found !== 'string';
    };
    for (let aim = 0; aim < plan.score.length && !this.deadline.passed; aim++) {
      const best = this.tally.best(plan.score, aim)!;
      if (compareScores(best, rival) <= 0 || compareScores(best, plan.score) <= 0) break;
      if (best[aim]! <= plan.score[aim]!) continue;
      if (await reach(best)) break;
      let tooMany = best[aim]! + 1;
      for (
        let count = best[aim]!;
        count > plan.score[aim]!;
        count = Math.floor((plan.score[aim]! + tooMany) / 2)
      ) {
        if (!(await reach(targetAt(plan.score, aim, count)))) tooMany = count;
        else if (plan.score[aim]! < count) break;
      }
    }
    return plan;
  }

  async place(selection: Selection): Promise<Finding> {
    const { menu } = this;
    if (menu.costOf(selection) > menu.room + TOLERANCE) return 'refuted';
    const key = selection.join();
    const known = this.failures.get(key);
    if (known) return known;
    const workload = menu.workloadOf(selection);
    const packing = packingOf(workload, menu.frame.shape, menu.frame.bitRate);
    const verdict = await this.ask(packing);
    if (typeof verdict === 'string') this.failures.set(key, verdict);
    return typeof verdict === 'string'
      ? verdict
      : { menu, selection, score: menu.scoreOf(selection), workload, packing, arrangement: verdict };
  }

  private ask(packing: Packing): Promise<Verdict> {
    this.attempts++;
    this.questions--;
    return decide(packing, this.effort, this.deadline);
  }

  private async branch(target: Score, limits: Limits, budget: Budget): Promise<Finding> {
    const { menu } = this;
    const selection = this.tally.cheapest(target, limits);
    if (!selection) return 'refuted';
    if (this.questions <= 0 || !budget.spend()) return 'unknown';
    const found = await this.place(selection);
    if (typeof found !== 'string') return found;
    // With no proof to be had, other selections are worth a try only in a real frame, and only in later rounds.
    if (found === 'unknown' && (menu.frame.shape.anyDepth || this.effort === 0)) return found;
    const overruns = menu.costOf(selection) > menu.room + TOLERANCE;
    const branch = this.branchFor(selection, limits, overruns);
    if (!branch) return found;
    if (found === 'refuted' && !overruns && (await this.refutesAll(target, limits))) return found;
    const { item, slot, count } = branch;
    const fewer = { least: limits.least.slice(), most: limits.most.slice() };
    lower(fewer.most, item, slot, count - 1);
    const without = await this.branch(target, fewer, budget);
    if (typeof without !== 'string' || (without === 'unknown' && menu.frame.shape.anyDepth)) return without;
    if (count > limits.most[slot]!) return without;
    raise(limits.least, item, slot, count);
    const including = await this.branch(target, limits, budget);
    return including === 'refuted' ? without : including;
  }

  /** Whether the blocks that every selection within the limits has are already too many for the room left to them. */
  private async refutesAll(target: Score, limits: Limits): Promise<boolean> {
    const { menu } = this;
    const { least, most } = limits;
    if (this.questions <= 0) return false;
    const workload = menu.workloadOf(least, (slot) => most[slot]! > least[slot]!);
    const packing = packingOf(workload, menu.frame.shape, menu.frame.bitRate);
    // Where words are shared, the others may use the same ones.
    if (!menu.workload.packed)
      packing.usableWords -= Math.max(0, Math.floor(this.tally.wordsBeyond(target, limits)));
    return (await this.ask(packing)) === 'refuted';
  }

  /** The fastest blocks stand in the way of the most others. Where words ran out, a group was taken in part. */
  private branchFor(selection: Selection, { least, most }: Limits, overruns: boolean): Branch | undefined {
    let chosen: Branch | undefined;
    let highest = -Infinity;
    for (const item of this.menu.items) {
      const { demand, shares } = item.kinds[0]!;
      const isGroup = shares.length > 1 || shares[0]?.lines !== 1;
      for (const [level, cost] of item.costs.entries()) {
        const slot = item.first + level;
        const isTaken = selection[slot]! > least[slot]!;
        // An exact block may fit at its higher rate where it does not at the lower.
        if (
          !isTaken &&
          !(demand.exact && level > 0 && Math.min(most[slot]!, least[slot - 1]!) > least[slot]!)
        )
          continue;
        const rank = !isTaken ? -1 : overruns ? Number(isGroup) * cost : cost / demand.footprint.weight;
        if (!(rank > highest) && chosen) continue;
        highest = rank;
        chosen = { item, slot, count: isTaken ? selection[slot]! : least[slot]! + 1 };
      }
    }
    return chosen;
  }
}
