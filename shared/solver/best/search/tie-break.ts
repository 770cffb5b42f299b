import { firstWhere } from '../../integers.ts';
import { withFrameIdAt, type Workload } from '../demand/demands.ts';
import { depthsOf, Shape } from '../shapes/shape.ts';
import type { Layout } from './layout.ts';
import { betterFirst, Merits, type Merit } from './merit.ts';
import { Prober } from './prober.ts';

/** How many packings may be tried in vain: in all, and of one length with the frame ID placed one way. */
const MOST_FAILURES = 48;
const FAILURES_PER_LENGTH = 2;

/** Of the maps at the layout's bit rate, the one with the most merit that a bounded search finds. */
export function preferredLayout(prober: Prober, found: Layout, lengths: readonly number[]): Promise<Layout> {
  return new TieBreak(prober, found).among(lengths);
}

/** Shapes in order of the merit that they promise, the next one last. */
type Shortlist = { shape: Shape; promise: Merit }[];

class TieBreak {
  private readonly merits: Merits;
  private readonly withIdFirst?: Prober;
  private merit: Merit;
  private failures = 0;
  private readonly failuresByLength = new Map<string, number>();

  constructor(
    private readonly prober: Prober,
    private best: Layout,
  ) {
    this.merits = new Merits(prober.workload, best.bitRate);
    this.merit = this.merits.of(best);
    if (this.merits.idIsFree)
      this.withIdFirst = new Prober(withFrameIdAt(prober.workload, 1), prober.deadline);
  }

  /** Takes the most promising shape next. A length is split into its depths only when it comes first. */
  async among(lengths: readonly number[]): Promise<Layout> {
    const { workload, deadline } = this.prober;
    const { bitRate } = this.merits;
    const queue: Shortlist[] = [];
    const enqueue = (list: Shortlist): void => {
      const next = list.at(-1);
      if (!next) return;
      const before = (index: number): boolean => betterFirst(queue[index]!.at(-1)!.promise, next.promise) < 0;
      queue.splice(firstWhere(0, queue.length, before), 0, list);
    };
    for (const length of lengths) {
      if (this.prober.count.unroundedBitRate(length) <= bitRate)
        enqueue(this.shortlist([new Shape(workload.options, length)]));
    }
    while (queue.length > 0 && this.failures < MOST_FAILURES && !deadline.passed) {
      const list = queue.pop()!;
      const { shape, promise } = list.pop()!;
      if (!this.wouldGain(promise)) break;
      enqueue(list);
      if (this.prober.lowestFit(shape, bitRate, bitRate) === Infinity) continue;
      if (!shape.anyDepth) await this.tryShape(shape, promise);
      else if ((await this.prober.probe(shape, bitRate, 0)).verdict !== 'refuted') {
        const shapes = depthsOf(workload).map(
          (depth) => new Shape(workload.options, shape.minorFrameWords, depth),
        );
        enqueue(this.shortlist(shapes));
      }
      // Where the search was cut short, one of these shapes can turn out cheaper.
      if (this.best.bitRate < bitRate) return preferredLayout(this.prober, this.best, lengths);
    }
    return this.best;
  }

  private shortlist(shapes: readonly Shape[]): Shortlist {
    return shapes
      .map((shape) => ({ shape, promise: this.merits.atBest(shape) }))
      .filter(({ promise }) => this.wouldGain(promise))
      .sort((a, b) => betterFirst(b.promise, a.promise));
  }

  private wouldGain(merit: Merit): boolean {
    return betterFirst(merit, this.merit) < 0;
  }

  private async tryShape(shape: Shape, promise: Merit): Promise<void> {
    for (const idFirst of this.withIdFirst ? [true, false] : [true]) {
      const key = `${shape.minorFrameWords} ${idFirst}`;
      const failures = this.failuresByLength.get(key) ?? 0;
      const goal = { ...promise, idFirst };
      if (failures >= FAILURES_PER_LENGTH || !this.wouldGain(goal)) continue;
      const prober = (idFirst && this.withIdFirst) || this.prober;
      const attempts = prober.attempts;
      const verdict = await this.place(prober, shape);
      if (typeof verdict !== 'string' && this.wouldGain(goal)) {
        // Placing is free to speed a parameter up to fill a gap, and did.
        const held: Workload = { ...this.merits.heldAsAsked(shape), fixtures: prober.workload.fixtures };
        await this.place(new Prober(held, prober.deadline), shape);
      }
      if (verdict === 'refuted' || prober.attempts === attempts || !this.wouldGain(goal)) continue;
      this.failures++;
      this.failuresByLength.set(key, failures + 1);
    }
  }

  private async place(prober: Prober, shape: Shape): Promise<Layout | 'refuted' | 'unknown'> {
    const { verdict } = await prober.probe(shape, this.merits.bitRate, 1);
    if (typeof verdict === 'string') return verdict;
    // The layout comes in its fewest frames, and it may be only the depth asked for that repeats on the second.
    for (const layout of [verdict, { ...verdict, shape }]) {
      if (this.best.bitRate < this.merits.bitRate) break;
      const merit = this.merits.of(layout);
      if (layout.bitRate < this.best.bitRate || this.wouldGain(merit))
        [this.best, this.merit] = [layout, merit];
    }
    return verdict;
  }
}
