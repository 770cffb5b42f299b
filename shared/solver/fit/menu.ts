import type { Block } from '../best/demand/blocks.ts';
import type { Demand, Workload } from '../best/demand/demands.ts';
import type { Pace } from '../best/demand/pace.ts';
import { packingOf } from '../best/shapes/lots.ts';
import type { Shape } from '../best/shapes/shape.ts';
import { sumOf } from '../integers.ts';
import type { Kind } from './kinds.ts';
import { NOTHING, type Score } from './score.ts';

/** A shape at a bit rate. A `loose` one stands for every lower bit rate too, so no rate counts as exact in it. */
export interface Frame {
  shape: Shape;
  bitRate: number;
  loose: boolean;
}

/** Kinds that one frame cannot tell apart, since it rounds their rates to the same periods. */
export interface Item {
  kinds: Kind[];
  count: number;
  /** For each level: the words of a major frame that one block takes, or Infinity; and the pace that it is placed at. */
  costs: number[];
  paces: Pace[];
  /** Where its levels start in a selection. */
  first: number;
}

/** For each level of each item, how many of its blocks fly at that level or a higher one. */
export type Selection = Int32Array;

/** In words. Rounding errors are far smaller, and it only ever makes a bound weaker. */
export const TOLERANCE = 1e-5;

/** More than a shape has periods. */
const PERIOD_CODES = 1024;

/** What each line would cost in one frame. */
export class Menu {
  readonly items: Item[] = [];
  /** The length of a selection. */
  readonly size: number = 0;
  /** The words of the major frame that are left to parameters. */
  readonly room: number;
  private readonly periodIndexes = new Map<Pace, number>();
  private readonly widest: number;
  private readonly knownBlocks = new Map<Item, Block[]>();

  constructor(
    readonly workload: Workload,
    kinds: readonly Kind[],
    readonly frame: Frame,
  ) {
    const { shape, bitRate } = frame;
    const overhead = sumOf(workload.fixtures, ({ footprint }) => footprint.masks.length);
    this.widest = shape.minorFrameWords - overhead;
    this.room =
      packingOf({ ...workload, demands: [] }, shape, bitRate).usableWords - overhead * shape.minorFrames;
    const alike = new Map<number, Item>();
    for (const kind of kinds) {
      const { paces, blocks } = kind;
      // A family whose kinds have more than two levels has only one kind.
      const key =
        (kind.family * PERIOD_CODES + this.periodCode(paces[0])) * PERIOD_CODES + this.periodCode(paces[1]);
      const twin = alike.get(key);
      if (twin) {
        twin.kinds.push(kind);
        twin.count += blocks.length;
        for (const [level, pace] of paces.entries())
          if (!kind.demand.exact && pace !== twin.paces[level] && pace.fasterFirst(twin.paces[level]!) < 0)
            twin.paces[level] = pace;
        continue;
      }
      const item = this.itemFor(kind, this.size);
      alike.set(key, item);
      this.items.push(item);
      this.size += paces.length;
    }
  }

  /** In the order in which a selection takes them: the first fly, and fly fastest. */
  blocksOf(item: Item): Block[] {
    if (!this.knownBlocks.has(item))
      this.knownBlocks.set(
        item,
        item.kinds.flatMap(({ blocks }) => blocks),
      );
    return this.knownBlocks.get(item)!;
  }

  costOf(selection: Selection): number {
    let cost = 0;
    for (const { costs, first } of this.items) {
      for (let level = 0; level < costs.length && selection[first + level]! > 0; level++)
        cost += selection[first + level]! * (costs[level]! - (costs[level - 1] ?? 0));
    }
    return cost;
  }

  scoreOf(selection: Selection): Score {
    const score = [...NOTHING];
    for (const { kinds, first, costs } of this.items) {
      for (const { tier, lines, fullAt } of costs.length > 0 ? kinds[0]!.shares : []) {
        score[2 * tier]! += lines * selection[first]!;
        if (fullAt >= 0) score[2 * tier + 1]! += lines * selection[first + fullAt]!;
      }
    }
    return score;
  }

  /** The selection as the solver takes it. `mayRise` says where an exact block could yet take a higher level. */
  workloadOf(selection: Selection, mayRise?: (slot: number) => boolean): Workload {
    const demands: Demand[] = [];
    for (const item of this.items) {
      const { demand } = item.kinds[0]!;
      for (const [level, pace] of item.paces.entries()) {
        const slot = item.first + level;
        const isTop = level === item.paces.length - 1;
        const [from, to] = [isTop ? 0 : selection[slot + 1]!, selection[slot]!];
        if (from === to) continue;
        const exact = demand.exact && !this.frame.loose && (isTop || !mayRise?.(slot + 1));
        demands.push({ ...demand, blocks: this.blocksOf(item).slice(from, to), pace, exact });
      }
    }
    demands.sort(
      (a, b) => (a.pace === b.pace ? 0 : a.pace.fasterFirst(b.pace)) || b.footprint.bits - a.footprint.bits,
    );
    const { wordBits } = this.workload.options;
    const packed = demands.some(({ footprint }) => footprint.bits < footprint.masks.length * wordBits);
    return { ...this.workload, demands, packed };
  }

  private itemFor(kind: Kind, first: number): Item {
    const paces = [...kind.paces];
    const costs = paces.map((pace) => this.costAt(kind.demand, pace));
    // Where the frame lacks an exact rate, the block can still fly at a higher level that it has.
    for (let level = costs.length - 2; level >= 0; level--) {
      if (costs[level] === Infinity) [costs[level], paces[level]] = [costs[level + 1]!, paces[level + 1]!];
    }
    return { kinds: [kind], count: kind.blocks.length, costs, paces, first };
  }

  private periodCode(pace: Pace | undefined): number {
    if (!pace) return 0;
    let index = this.periodIndexes.get(pace);
    if (index === undefined)
      this.periodIndexes.set(pace, (index = this.frame.shape.indexWithin(pace.periodAt(this.frame.bitRate))));
    return index + 1;
  }

  private costAt({ footprint, exact, stream }: Demand, pace: Pace): number {
    const { shape, bitRate, loose } = this.frame;
    const words = shape.majorFrameWords;
    const width = footprint.masks.length;
    if (width > this.widest) return Infinity;
    if (stream) {
      if (shape.anyDepth) return (width * words * pace.approximate) / bitRate;
      const samples = shape.streamSamples(pace.samplesIn(words, bitRate));
      return exact && !loose && pace.exactSamplesIn(words, bitRate) !== samples ? Infinity : width * samples;
    }
    const period = shape.periods[this.periodCode(pace) - 1] ?? 0;
    const isOff = exact && !loose && !(pace.isWholeAt(period) && pace.bitRateFor(period) === bitRate);
    return period < width || isOff ? Infinity : (footprint.weight * words) / period;
  }
}
