import { Budget, type Deadline } from '../best/budget.ts';
import type { Workload } from '../best/demand/demands.ts';
import type { Arrangement } from '../best/placement/greedy.ts';
import { decide } from '../best/search/decide.ts';
import { packingOf, type Packing } from '../best/shapes/lots.ts';
import { branchFor, refutesAll } from './branches.ts';
import { TOLERANCE, type Menu, type Selection } from './menu.ts';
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

/** The failed tries at placing, and the branches, that one search may take at the least effort. */
const FAILURES = 1;
const BRANCHES = 60;
/** As a share of one try at placing. */
const REFUTATION_WORK = 1 / 8;

/** Which lines one frame can carry: branch and bound on how many of each item fly, with the solver as its judge. */
export class FrameSearch {
  readonly tally: Tally;
  /** How many selections the solver tried to place. */
  attempts = 0;
  private readonly failures = new Map<string, 'refuted' | 'unknown'>();
  private failuresLeft = 0;

  constructor(
    private readonly menu: Menu,
    private readonly effort: number,
    private readonly deadline: Deadline,
  ) {
    this.tally = new Tally(menu);
  }

  /** A plan that reaches the target, or the proof that this frame has none. */
  seek(target: Score, effort = this.effort): Promise<Finding> {
    const { limits } = this.tally;
    if (!limits) return Promise.resolve('refuted');
    this.failuresLeft = FAILURES * 3 ** effort;
    const budget = new Budget(BRANCHES * 8 ** effort, this.deadline);
    return this.branch(target, { least: limits.least.slice(), most: limits.most.slice() }, budget);
  }

  /** From one plan to the best that a few tries find, aim by aim. It gives up once it cannot beat `rival`. */
  async climb(start: Plan, rival: Score, mostAttempts = Infinity): Promise<Plan> {
    let plan = start;
    const reach = async (target: Score): Promise<boolean> => {
      if (this.attempts >= mostAttempts) return false;
      const found = await this.seek(target, 0);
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
    const verdict = await decide(packing, this.effort, this.deadline);
    if (!menu.frame.shape.anyDepth) this.attempts += verdict === 'refuted' ? REFUTATION_WORK : 1;
    if (verdict === 'unknown') this.failuresLeft--;
    if (typeof verdict === 'string') this.failures.set(key, verdict);
    return typeof verdict === 'string'
      ? verdict
      : { menu, selection, score: menu.scoreOf(selection), workload, packing, arrangement: verdict };
  }

  private async branch(target: Score, limits: Limits, budget: Budget): Promise<Finding> {
    const { menu } = this;
    const selection = this.tally.cheapest(target, limits);
    if (!selection) return 'refuted';
    if (this.failuresLeft <= 0 || !budget.spend()) return 'unknown';
    const found = await this.place(selection);
    if (typeof found !== 'string') return found;
    if (found === 'unknown' && (menu.frame.shape.anyDepth || this.failuresLeft <= 0)) return found;
    const overruns = menu.costOf(selection) > menu.room + TOLERANCE;
    const branch = branchFor(menu, selection, limits, overruns ? 'overruns' : found);
    if (!branch) return found;
    if (
      found === 'refuted' &&
      !overruns &&
      refutesAll(menu, this.tally, target, limits, this.effort, this.deadline)
    )
      return found;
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
}
