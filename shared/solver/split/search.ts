import { Budget, Deadline } from '../best/budget.ts';
import { Balancer, type Partition } from './balance.ts';
import { boundByTraffic, boundByWorths } from './bound.ts';
import type { Party } from './campaign.ts';
import { Cargo } from './cargo.ts';
import { tryEverySplit } from './every-split.ts';
import type { Gauge } from './gauge.ts';
import type { Judge, Ruling } from './judge.ts';

// Each is for the first round, and grows fourfold with every further one.
const BALANCE_STEPS = 15_000;
const BOUND_STEPS = 300_000;
const EVERY_SPLIT_STEPS = 50_000;
const SPLITS_JUDGED = 4;
/** Of the time that is left, so that no one step of a round starves the others. */
const STEP_SHARE = 0.4;

/** Lowers the number of flights and raises its bound, in rounds of growing effort, until they meet. */
export class SplitSearch {
  /** Every flight of it has a map. */
  best: Partition;
  lowerBound: number;
  private readonly members: number[];
  private readonly balancer: Balancer;

  /** Each of `members` has been ruled to fit alone. */
  constructor(
    members: readonly number[],
    private readonly parties: readonly Party[],
    private readonly gauge: Gauge,
    private readonly judge: Judge,
    private readonly onBetter: () => void,
  ) {
    this.balancer = new Balancer(gauge, parties);
    this.best = this.balancer.inOrder(members.map((party) => [party]));
    this.members = this.best.flat();
    this.lowerBound = members.length > 0 ? boundByTraffic(gauge, parties, members) : 0;
  }

  get finished(): boolean {
    return this.best.length <= this.lowerBound;
  }

  async run(deadline: Deadline): Promise<void> {
    // From the bound upward, in growing strides, to have a fair split at once.
    for (
      let count = this.lowerBound, tries = 0;
      count < this.best.length && !deadline.passed;
      count += 1 + (tries++ >> 1)
    )
      await this.balance(count, 0, 1, deadline);
    for (let round = 0; !this.finished && !deadline.passed; round++) {
      const step = (): Deadline => new Deadline(deadline.secondsLeft * STEP_SHARE + 0.001);
      while (
        !this.finished &&
        (await this.balance(this.best.length - 1, round, SPLITS_JUDGED * 2 ** round, step()))
      );
      if (!this.finished) this.raiseBound(round, step());
      while (!this.finished && (await this.tryAll(this.best.length - 1, round, step())));
    }
  }

  /** Among splits with as many flights, looks for one with more even room to spare. */
  async even(deadline: Deadline): Promise<void> {
    const evened = this.balancer.evened(this.best, new Budget(BALANCE_STEPS, deadline));
    if (evened && (await this.rule(evened, 1, deadline)) === 'fits') this.best = evened;
  }

  private async rule(partition: Partition, effort: number, deadline: Deadline): Promise<Ruling> {
    for (const flight of this.balancer.inOrder(partition)) {
      const ruling = await this.judge.rule(flight, effort, deadline);
      if (ruling === 'fits') continue;
      if (!deadline.passed) this.balancer.distrust(flight);
      return ruling;
    }
    return 'fits';
  }

  private accept(partition: Partition): true {
    this.best = partition;
    this.onBetter();
    return true;
  }

  private async balance(count: number, round: number, tries: number, deadline: Deadline): Promise<boolean> {
    for (; tries > 0 && !deadline.passed; tries--) {
      const partition = this.balancer.partition(
        this.members,
        count,
        new Budget(BALANCE_STEPS * 4 ** round, deadline),
      );
      if (!partition) return false;
      if ((await this.rule(partition, round, deadline)) === 'fits') return this.accept(partition);
    }
    return false;
  }

  private raiseBound(round: number, deadline: Deadline): void {
    const budget = new Budget(BOUND_STEPS * 4 ** round, deadline);
    const bound = boundByWorths(this.gauge, this.parties, this.members, this.best.length, budget);
    if (bound <= this.lowerBound) return;
    this.lowerBound = bound;
    this.onBetter();
  }

  /** Whether it found a split with that many flights. */
  private async tryAll(count: number, round: number, deadline: Deadline): Promise<boolean> {
    const found = await tryEverySplit(
      this.members,
      Array.from({ length: count }, () => new Cargo(this.gauge, this.parties)),
      {
        isRefuted: (members) => this.judge.isRefuted(members),
        rule: (partition) => this.rule(partition, round + 1, deadline),
      },
      new Budget(EVERY_SPLIT_STEPS * 4 ** round, deadline),
    );
    if (found === 'refuted') this.lowerBound = count + 1;
    return typeof found !== 'string' && this.accept(found);
  }
}
