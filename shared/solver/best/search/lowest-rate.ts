import { firstWhere } from '../../integers.ts';
import { coveringDepthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import { firstLayout, mostDivisibleFirst } from './first-layout.ts';
import type { Layout } from './layout.ts';
import type { Prober } from './prober.ts';

/** A shape that might hold the list at some bit rate from `floor` to `top`. Below `floor` it is proven not to. */
interface Candidate {
  minorFrameWords: number;
  /** Absent for every depth of this length. */
  minorFrames?: number;
  floor: number;
  top: number;
  /** The share of the link that the parameters take at `floor`. */
  load?: number;
}

export interface SearchScope {
  lengths?: readonly number[];
  /** Where an earlier search has shown that it is safe to start. */
  provenBound?: number;
  onBetter?: () => void;
}

/** When some depths of a length fail, the rest mostly fail for the same reason, so they wait for a later round. */
const DEPTHS_PER_ROUND = 2;
const BRIEF_ATTEMPTS = 250;
const ATTEMPTS_BEFORE_SCOUTING = 60;
const LENGTHS_SCOUTED = 24;

/**
 * Branch and bound over frame shapes, from the lowest floor upward. Each round gives the shapes that could still
 * beat the best layout more effort, until all are refuted.
 */
export class LowestRateSearch {
  best?: Layout;
  /** This round's candidates, the next one last. */
  private queue: Candidate[] = [];
  private undecided: Candidate[] = [];
  private effort = 0;
  private scoutAt = Infinity;
  /** For each length, how many of its depths this round has tried in vain. */
  private readonly failures = new Map<number, number>();

  private readonly onBetter?: () => void;

  constructor(
    private readonly prober: Prober,
    { lengths = lengthsOf(prober.workload), provenBound = 0, onBetter }: SearchScope = {},
  ) {
    const { count, allowed } = prober;
    this.onBetter = onBetter;
    for (const minorFrameWords of lengths) {
      const floor = Math.max(provenBound, count.unroundedBitRate(minorFrameWords));
      this.enqueue({ minorFrameWords, floor, top: allowed.top });
    }
  }

  /** No map exists below this bit rate. Infinity when none exists at all. */
  get lowerBound(): number {
    let bound = Math.min(this.best?.bitRate ?? Infinity, this.queue.at(-1)?.floor ?? Infinity);
    for (const { floor } of this.undecided) bound = Math.min(bound, floor);
    return bound;
  }

  get finished(): boolean {
    return this.lowerBound > this.ceiling;
  }

  /** The highest bit rate that would be an improvement. */
  get ceiling(): number {
    return this.best ? this.best.bitRate - 1 : this.prober.allowed.top;
  }

  /** Looks for a decent layout before the rounds, which take a moment to rank the shapes. */
  async start(): Promise<void> {
    const layout = await firstLayout(this.prober);
    this.scoutAt = this.prober.attempts + ATTEMPTS_BEFORE_SCOUTING;
    if (!layout) return;
    this.offer(layout);
    this.onBetter?.();
  }

  /** Takes each candidate once at the current effort, or stops where `shouldStop` says and resumes on the next call. */
  async round(shouldStop: () => boolean): Promise<void> {
    while ((this.queue.at(-1)?.floor ?? Infinity) <= this.ceiling) {
      if (shouldStop()) return;
      const before = this.best;
      const candidate = this.queue.pop()!;
      await (candidate.minorFrames ? this.settleShape(candidate) : this.settleLength(candidate));
      if (this.prober.attempts >= this.scoutAt && !this.finished) await this.scout();
      if (this.best !== before) this.onBetter?.();
    }
    this.effort++;
    this.failures.clear();
    this.queue = [];
    for (const candidate of this.undecided.splice(0)) this.enqueue(candidate);
  }

  /** A round that gives up early, and sooner once it has a layout. For answers that need no proof. */
  briefRound(): Promise<void> {
    const { prober } = this;
    const before = prober.attempts;
    return this.round(
      () => prober.deadline.passed || prober.attempts - before > BRIEF_ATTEMPTS * (this.best ? 1 : 10),
    );
  }

  /** Whether some depth of this length may still hold the list at this bit rate, and so beat the best. */
  isOpen(minorFrameWords: number, bitRate: number): boolean {
    const covers = (candidate: Candidate): boolean =>
      candidate.minorFrameWords === minorFrameWords && candidate.floor <= bitRate;
    return bitRate <= this.ceiling && (this.queue.some(covers) || this.undecided.some(covers));
  }

  offer(layout: Layout): void {
    if (layout.bitRate <= this.ceiling) this.best = layout;
  }

  /**
   * Where the lowest floors are slow to refute, the best layout would come last. A look at a few likely lengths
   * brings it forward, and under its bit rate most other lengths fall at the first try.
   */
  private async scout(): Promise<void> {
    const { prober } = this;
    this.scoutAt = Infinity;
    const lengths = mostDivisibleFirst(lengthsOf(prober.workload)).slice(0, LENGTHS_SCOUTED);
    const scout = new LowestRateSearch(prober, { lengths, provenBound: this.lowerBound });
    scout.best = this.best;
    await scout.briefRound();
    if (scout.best) this.offer(scout.best);
  }

  private enqueue(candidate: Candidate): void {
    if (candidate.floor > Math.min(candidate.top, this.ceiling)) return;
    const { queue } = this;
    queue.splice(
      firstWhere(0, queue.length, (index) => comesFirst(queue[index]!, candidate)),
      0,
      candidate,
    );
  }

  /** Raises a length's floor as far as proofs go, and splits it into depths only once that floor is the lowest. */
  private async settleLength(candidate: Candidate): Promise<void> {
    const { prober } = this;
    const { minorFrameWords } = candidate;
    const length = new Shape(prober.workload.options, minorFrameWords);
    let floor = prober.lowestFit(length, candidate.floor, this.ceiling);
    if (floor > candidate.floor) return this.enqueue({ ...candidate, floor });
    if (await this.refutedAtCeiling(length, 0)) return;
    const { verdict, nextBitRate } = await prober.probe(length, floor, 0);
    if (verdict === 'refuted') {
      floor = await this.firstUnrefuted(length, nextBitRate);
      return this.enqueue({ ...candidate, floor });
    }
    for (const minorFrames of coveringDepthsOf(prober.workload)) {
      const shape = new Shape(prober.workload.options, minorFrameWords, minorFrames);
      const lowest = prober.lowestFit(shape, floor, this.ceiling);
      if (lowest === Infinity) continue;
      this.enqueue({
        ...candidate,
        minorFrames,
        floor: lowest,
        load: prober.count.payloadShare(shape, lowest),
      });
    }
  }

  private async refutedAtCeiling(shape: Shape, effort: number): Promise<boolean> {
    const highest = this.prober.allowed.highest(shape, this.ceiling);
    return (await this.prober.probe(shape, highest, effort)).verdict === 'refuted';
  }

  /** Whatever is refuted at one bit rate is refuted at all below it, so the floor can leap. */
  private async firstUnrefuted(length: Shape, from: number): Promise<number> {
    for (let stride = 1 / 256; from <= this.ceiling; stride *= 2) {
      const bitRate = Math.min(this.ceiling, Math.floor(from * (1 + stride)));
      const { verdict, nextBitRate } = await this.prober.probe(length, bitRate, 0);
      if (verdict !== 'refuted') break;
      from = nextBitRate;
    }
    return from;
  }

  private async settleShape(candidate: Candidate): Promise<void> {
    const { prober, effort } = this;
    const shape = new Shape(prober.workload.options, candidate.minorFrameWords, candidate.minorFrames);
    if (await this.refutedAtCeiling(new Shape(prober.workload.options, candidate.minorFrameWords), effort))
      return;
    const failures = this.failures.get(candidate.minorFrameWords) ?? 0;
    if (failures >= DEPTHS_PER_ROUND * 2 ** effort) return void this.undecided.push(candidate);
    if (!prober.allowed.monotone && candidate.top > candidate.floor) {
      this.enqueue({ ...candidate, floor: prober.lowestFit(shape, candidate.floor + 1, this.ceiling) });
      candidate = { ...candidate, top: candidate.floor };
    }
    let { floor } = candidate;
    const attemptsBefore = prober.attempts;
    const highest = (): number => prober.allowed.highest(shape, Math.min(candidate.top, this.ceiling));
    // One refutation just below the best rate settles the shape, so that is tried first. Then the floor, then halves.
    const firstTries = this.best ? [highest(), floor] : [floor, highest()];
    for (let untried = floor; untried <= highest() && !prober.deadline.passed;) {
      const first = firstTries.shift();
      if (first === undefined && effort > 0) break;
      const middle = prober.allowed.highest(shape, Math.floor(Math.sqrt(untried) * Math.sqrt(highest())));
      const bitRate = Math.min(highest(), Math.max(untried, first ?? middle));
      const { verdict, nextBitRate } = await prober.probe(shape, bitRate, effort);
      const next = prober.allowed.lowest(shape, nextBitRate, highest());
      if (verdict === 'refuted') floor = untried = next;
      else if (verdict !== 'unknown') this.offer(verdict);
      else if (first === undefined || bitRate === untried) untried = next;
    }
    if (floor > highest()) return;
    this.undecided.push({ ...candidate, floor });
    if (prober.attempts > attemptsBefore) this.failures.set(candidate.minorFrameWords, failures + 1);
  }
}

/** The lowest floor; then a shape before a whole length, as it can end the search; then the roomier frame. */
function comesFirst(a: Candidate, b: Candidate): boolean {
  return (
    (a.floor - b.floor ||
      Number(!a.minorFrames) - Number(!b.minorFrames) ||
      b.minorFrameWords - a.minorFrameWords ||
      (a.load ?? 0) - (b.load ?? 0) ||
      (a.minorFrames ?? 0) - (b.minorFrames ?? 0)) < 0
  );
}
