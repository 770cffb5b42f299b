import { firstWhere } from '../../integers.ts';
import { TOLERANCE } from '../proof/residue-tests.ts';
import { withFrameIdAt } from '../demand/demands.ts';
import { coveringDepthsOf, depthsOf, Shape } from '../shapes/shape.ts';
import type { Layout } from './layout.ts';
import { Prober } from './prober.ts';

/**
 * A shorter major frame pays in oversampling and sync words, out of the room that later parameters would use.
 * Maps count as equally good while that takes no more than half of the room, and this share of the link.
 */
const MOST_ROOM_GIVEN_UP = 0.02;

/** How many shapes each stage may try in vain. */
const MOST_FAILURES = 24;

/** Of the maps at the layout's bit rate: enough room, then the shortest major frame, then the frame ID in word 1. */
export async function preferredLayout(
  prober: Prober,
  found: Layout,
  lengths: readonly number[],
): Promise<Layout> {
  const shapes = new ShapesAtRate(prober, found);
  const open = lengths
    .map((length) => ({ length, load: shapes.loadOf(new Shape(prober.workload.options, length)) }))
    .filter(({ load }) => load < Infinity)
    .sort((a, b) => a.load - b.load || b.length - a.length);
  const leanest = await shapes.leanest(open);
  const leastLoad = shapes.loadOf(leanest.shape);
  const mostLoad = leastLoad + Math.min(MOST_ROOM_GIVEN_UP, Math.max(0, 1 - leastLoad) / 2) + TOLERANCE;
  const lean = open.filter(({ load }) => load <= mostLoad).map(({ length }) => length);
  return shapes.shortest(lean, mostLoad, leanest);
}

class ShapesAtRate {
  private readonly withIdFirst: Prober;

  constructor(
    private readonly prober: Prober,
    private readonly found: Layout,
  ) {
    this.withIdFirst = new Prober(withFrameIdAt(prober.workload, 1), prober.deadline);
  }

  /**
   * The share of the link that is not room; Infinity if the shape cannot run at the bit rate. A minor frame gets
   * no credit for saving sync words by lasting longer than the slowest parameter's period.
   */
  loadOf(shape: Shape): number {
    const { count, allowed, workload } = this.prober;
    const { bitRate } = this.found;
    const runs = count.fits(shape, bitRate) && allowed.lowest(shape, bitRate, bitRate) === bitRate;
    if (!runs) return Infinity;
    const length = Math.min(shape.minorFrameWords, workload.demands.at(-1)!.pace.periodAt(bitRate));
    return 1 - count.roomIn(length) + count.payloadShare(shape, bitRate);
  }

  async leanest(lengths: readonly { length: number; load: number }[]): Promise<Layout> {
    const toBeat = this.loadOf(this.found.shape);
    for (const { length, load } of lengths.slice(0, MOST_FAILURES)) {
      if (load >= toBeat || this.prober.deadline.passed) break;
      if (await this.isRefuted(length)) continue;
      const [best] = coveringDepthsOf(this.prober.workload)
        .map((depth) => new Shape(this.prober.workload.options, length, depth))
        .map((shape) => ({ shape, load: this.loadOf(shape) }))
        .sort((a, b) => a.load - b.load);
      const layout = best!.load < toBeat && (await this.place(this.prober, best!.shape));
      if (layout) return layout;
    }
    return this.found;
  }

  async shortest(lengths: readonly number[], mostLoad: number, fallback: Layout): Promise<Layout> {
    const queue: Shape[] = [];
    const enqueueDeeper = (length: number, than: number): void => {
      for (const depth of depthsOf(this.prober.workload)) {
        if (depth <= than) continue;
        if (depth * length > fallback.shape.majorFrameWords) return;
        const shape = new Shape(this.prober.workload.options, length, depth);
        if (this.loadOf(shape) > mostLoad) continue;
        const before = (other: Shape): boolean =>
          (other.majorFrameWords - shape.majorFrameWords || other.minorFrames - depth) > 0;
        return void queue.splice(
          firstWhere(0, queue.length, (index) => before(queue[index]!)),
          0,
          shape,
        );
      }
    };
    for (const length of lengths) if (!this.prober.deadline.passed) enqueueDeeper(length, 0);

    let best: Layout | undefined;
    for (let failures = 0; queue.length > 0 && failures < MOST_FAILURES && !this.prober.deadline.passed;) {
      const shape = queue.shift()!;
      if (best && shape.majorFrameWords > best.shape.majorFrameWords) break;
      if (await this.isRefuted(shape.minorFrameWords)) continue;
      const idFirst = await this.place(this.withIdFirst, shape);
      if (idFirst) return idFirst;
      best ??= await this.place(this.prober, shape);
      failures++;
      enqueueDeeper(shape.minorFrameWords, shape.minorFrames);
    }
    return best ?? (await this.place(this.withIdFirst, fallback.shape)) ?? fallback;
  }

  private async isRefuted(length: number): Promise<boolean> {
    return (
      (await this.prober.probe(new Shape(this.prober.workload.options, length), this.found.bitRate, 0))
        .verdict === 'refuted'
    );
  }

  private async place(prober: Prober, shape: Shape): Promise<Layout | undefined> {
    const { verdict } = await prober.probe(shape, this.found.bitRate, 1);
    return typeof verdict === 'string' ? undefined : verdict;
  }
}
