import type { Deadline } from '../best/budget.ts';
import type { Workload } from '../best/demand/demands.ts';
import { mostDivisibleFirst } from '../best/search/first-layout.ts';
import { coveringDepthsOf, depthsOf, lengthsOf, Shape } from '../best/shapes/shape.ts';
import { divisorsOf, firstWhere } from '../integers.ts';
import { FrameSearch, type Plan } from './frame-search.ts';
import type { Kind } from './kinds.ts';
import { LinkRates } from './link-rates.ts';
import { Menu, type Frame } from './menu.ts';
import { compareScores, NOTHING, reaches, targetAt, targetsToBeat, type Score } from './score.ts';
import { Tally } from './tally.ts';

/** A frame that might beat the best plan. */
interface Candidate {
  frame: Frame;
  /** What the count of words allows it. */
  promise: Score;
  /** Targets that it is proven not to reach. */
  refuted: Score[];
  /** The same length at every depth. */
  parent?: Candidate;
  /** For a length: the round and the best score at which it was last tried. */
  triedAt?: string;
  /** For a length: how much this round has spent in vain on its depths. */
  wasted: number;
}

const FIRST_LENGTHS = 3;
const FIRST_ATTEMPTS = 6;
const FIRST_LOOK_ATTEMPTS = 12;
/** When some depths of a length fail, the rest mostly fail for the same reason, so they wait for a later round. */
const ATTEMPTS_PER_LENGTH = 3;

/** Branch and bound over frames, the most promising first, in rounds of growing effort. */
export class FitSearch {
  best?: Plan;
  /** How many selections the solver tried to place. */
  attempts = 0;
  /** This round's candidates, the next one last. */
  private queue: Candidate[] = [];
  private undecided: Candidate[] = [];
  /** The lengths that have yet to be counted. With thousands of different rates that takes a while. */
  private readonly unranked: number[];
  private rounds = 0;
  private readonly rates: LinkRates;

  constructor(
    private readonly workload: Workload,
    private readonly kinds: readonly Kind[],
    private readonly deadline: Deadline,
    /** The one frame to use, if it is not free. */
    private readonly only?: Frame,
  ) {
    this.rates = new LinkRates(workload, kinds);
    if (only && this.rates.allows(only.shape, only.bitRate)) this.add(only);
    this.unranked = only ? [] : mostDivisibleFirst(lengthsOf(workload));
  }

  /** Whether no frame is left that could beat the best plan, or hold one if there is none. */
  get finished(): boolean {
    return (
      this.unranked.length === 0 &&
      this.undecided.every((one) => !this.isOpen(one)) &&
      this.queue.every((one) => !this.isOpen(one))
    );
  }

  /** Looks for a decent plan before the rounds, in frames with many periods. */
  async start(): Promise<void> {
    if (this.only) return this.queue.length > 0 ? this.climbIn(this.only) : undefined;
    const [depth] = mostDivisibleFirst(depthsOf(this.workload));
    let tries = 0;
    for (const length of this.unranked) {
      const shape = new Shape(this.workload.options, length, depth);
      const bitRate = this.rates.highest(shape);
      if (bitRate === 0) continue;
      if (tries++ === FIRST_LENGTHS) return;
      await this.climbIn({ shape, bitRate, loose: false });
      if (this.best) return;
    }
  }

  /** From the lines that must fly, to as many as a few tries place in this frame. */
  async climbIn(frame: Frame): Promise<void> {
    const search = this.searchIn(frame);
    const found = await search.seek(NOTHING);
    if (typeof found !== 'string')
      this.offer(await search.climb(found, this.best?.score ?? NOTHING, FIRST_ATTEMPTS));
    this.attempts += search.attempts;
  }

  /** Takes the best plan as far as it goes in its own frame, for when the rounds will not get back to it. */
  async refine(): Promise<void> {
    const { best } = this;
    if (best) this.offer(await new FrameSearch(best.menu, 0, this.deadline).climb(best, best.score));
  }

  /** Takes each candidate once at the current effort, or stops where `shouldStop` says. */
  async round(shouldStop: () => boolean): Promise<void> {
    while (this.unranked.length > 0) {
      if (shouldStop()) return;
      const shape = new Shape(this.workload.options, this.unranked.shift()!);
      this.add({ shape, bitRate: this.rates.highest(shape), loose: true });
    }
    while (this.queue.length > 0 && this.isPromising(this.queue.at(-1)!.promise)) {
      if (shouldStop()) return;
      await this.settle(this.queue.pop()!);
    }
    this.rounds++;
    this.queue = this.undecided.filter((candidate) => this.isOpen(candidate)).sort(inQueueOrder);
    this.undecided = [];
    for (const { parent } of this.queue) if (parent) parent.wasted = 0;
  }

  /** For each aim, a count that no map exceeds if it has at least `score` on the earlier ones. Undefined if it is too early to say. */
  bounds(score: Score): Score | undefined {
    if (this.unranked.length > 0) return undefined;
    const bounds = [...score];
    const open = [...this.queue, ...this.undecided].filter((candidate) => this.isOpen(candidate));
    const byLength = new Map<Candidate, number[]>();
    const allowedBy = (length: Candidate): number[] => {
      const tally = new Tally(new Menu(this.workload, this.kinds, length.frame));
      return score.map((_, aim) => tally.best(score, aim)?.[aim] ?? 0);
    };
    for (const candidate of open) {
      const { promise, parent: length = candidate } = candidate;
      const firstAhead = promise.findIndex((count, aim) => count !== score[aim]);
      if (!byLength.has(length)) byLength.set(length, allowedBy(length));
      for (const [aim, most] of byLength.get(length)!.entries()) {
        if (isRefuted(candidate, targetAt(score, aim, score[aim]! + 1))) continue;
        bounds[aim] = Math.max(bounds[aim]!, aim <= firstAhead ? promise[aim]! : most);
      }
    }
    return bounds;
  }

  /** Proofs come first for every frame, and then placing gets more effort too. */
  private get effort(): number {
    return Math.max(0, this.rounds - 1);
  }

  private searchIn(frame: Frame): FrameSearch {
    return new FrameSearch(new Menu(this.workload, this.kinds, frame), this.effort, this.deadline);
  }

  private offer(plan: Plan): void {
    // A map with nothing in it is no map.
    if (plan.workload.demands.length > 0 && this.isPromising(plan.score)) this.best = plan;
  }

  private get toBeat(): Score | undefined {
    return this.best?.score ?? (this.kinds.some(({ mustFly }) => mustFly) ? undefined : NOTHING);
  }

  private isPromising(score: Score): boolean {
    const { toBeat } = this;
    return !toBeat || compareScores(score, toBeat) > 0;
  }

  /** Whatever beats the best plan in this frame reaches one of these. */
  private targetsFor(candidate: Candidate): Score[] {
    const { toBeat } = this;
    return (toBeat ? targetsToBeat(toBeat) : [NOTHING]).filter(
      (target) => compareScores(target, candidate.promise) <= 0 && !isRefuted(candidate, target),
    );
  }

  private isOpen(candidate: Candidate): boolean {
    return this.isPromising(candidate.promise) && this.targetsFor(candidate).length > 0;
  }

  private add(frame: Frame, parent?: Candidate): void {
    const promise = frame.bitRate > 0 && new Tally(new Menu(this.workload, this.kinds, frame)).best();
    if (!promise || !this.isPromising(promise)) return;
    const candidate = { frame, promise, refuted: [], parent, wasted: 0 };
    const { queue } = this;
    queue.splice(
      firstWhere(0, queue.length, (index) => inQueueOrder(queue[index]!, candidate) > 0),
      0,
      candidate,
    );
  }

  private async settle(candidate: Candidate): Promise<void> {
    const { frame, parent } = candidate;
    const { shape, bitRate } = frame;
    if (shape.anyDepth) return this.settleLength(candidate);
    if (parent) await this.tryLength(parent);
    if (!this.isOpen(candidate)) return;
    if (frame.loose) {
      this.add({ ...frame, loose: false }, parent);
      return this.add({ shape, bitRate: this.rates.below(shape, bitRate), loose: true }, parent);
    }
    if (!parent || parent.wasted < ATTEMPTS_PER_LENGTH * 8 ** this.rounds) {
      const [before, attempts] = [this.best, this.attempts];
      await this.tryTargets(candidate);
      if (parent && this.best === before) parent.wasted += this.attempts - attempts + 1;
    }
    if (this.isOpen(candidate)) this.undecided.push(candidate);
  }

  private async settleLength(length: Candidate): Promise<void> {
    await this.tryLength(length);
    if (!this.isOpen(length)) return;
    for (const depth of coveringDepthsOf(this.workload)) {
      const shape = new Shape(this.workload.options, length.frame.shape.minorFrameWords, depth);
      this.add({ shape, bitRate: this.rates.highest(shape), loose: this.rates.matter }, length);
    }
  }

  /** What a length cannot reach, none of its depths can. */
  private async tryLength(length: Candidate): Promise<void> {
    const now = `${this.effort} ${this.best?.score.join()}`;
    if (length.triedAt !== now) await this.tryTargets(length);
    length.triedAt = now;
  }

  private async tryTargets(candidate: Candidate): Promise<void> {
    const search = this.searchIn(candidate.frame);
    for (let targets = this.targetsFor(candidate); targets.length > 0;) {
      const target = targets.shift()!;
      const found = await search.seek(target);
      if (found === 'refuted') candidate.refuted.push(target);
      if (typeof found === 'string') continue;
      // The later aims can wait until every frame has had a first look.
      const isFirstLook = this.rounds === 0;
      this.offer(await search.climb(found, found.score, isFirstLook ? FIRST_LOOK_ATTEMPTS : Infinity));
      if (isFirstLook) break;
      targets = this.targetsFor(candidate);
    }
    this.attempts += search.attempts;
  }
}

function isRefuted(candidate: Candidate | undefined, target: Score): boolean {
  if (!candidate) return false;
  return candidate.refuted.some((known) => reaches(target, known)) || isRefuted(candidate.parent, target);
}

/** Last comes the most promising; then a real frame before a whole length, as it can end the search. */
function inQueueOrder(a: Candidate, b: Candidate): number {
  const [one, other] = [a.frame.shape, b.frame.shape];
  return (
    compareScores(a.promise, b.promise) ||
    Number(other.anyDepth) - Number(one.anyDepth) ||
    divisorsOf(one.minorFrameWords).length - divisorsOf(other.minorFrameWords).length ||
    divisorsOf(one.minorFrames).length - divisorsOf(other.minorFrames).length
  );
}
