import { syncWordsOf } from '../../../model/options.ts';
import { sumOf } from '../../integers.ts';
import { repeatsOnTheSecond, RateRules } from '../../rate-rules.ts';
import type { Block } from '../demand/blocks.ts';
import type { Demand, Workload } from '../demand/demands.ts';
import type { Shape } from '../shapes/shape.ts';
import { frameIdWordOf, seatsOf, type Layout } from './layout.ts';

/** What chooses between maps of one bit rate, the weightiest first. */
export interface Merit {
  /** How many parameters fly at exactly their requested rate. */
  asAsked: number;
  onTheSecond: boolean;
  /** Also true where the options leave no choice. */
  idFirst: boolean;
  majorFrameWords: number;
  minorFrames: number;
}

export function betterFirst(a: Merit, b: Merit): number {
  return (
    b.asAsked - a.asAsked ||
    Number(b.onTheSecond) - Number(a.onTheSecond) ||
    Number(b.idFirst) - Number(a.idFirst) ||
    a.majorFrameWords - b.majorFrameWords ||
    a.minorFrames - b.minorFrames
  );
}

/** The merits of a workload's layouts and shapes at one bit rate. */
export class Merits {
  readonly idIsFree: boolean;
  /** The period that gives each demand exactly its rate, where that is a whole number of words. */
  private readonly askedPeriods = new Map<Demand, number>();
  private readonly countsByPeriod = new Map<number, number>();
  private readonly streams: Demand[];
  private readonly wholeSeconds: RateRules;

  constructor(
    private readonly workload: Workload,
    readonly bitRate: number,
  ) {
    const { options, demands, majorFramePace } = workload;
    this.idIsFree = !options.frameIdWord && !options.noFrameId;
    this.wholeSeconds = new RateRules({ ...options, wholeSecond: true, bitRates: [bitRate] });
    // A demand with the major frame's pace was raised to it from a slower one.
    const asAsked = demands.filter(({ pace }) => pace !== majorFramePace);
    this.streams = asAsked.filter(({ stream }) => stream);
    for (const demand of asAsked) {
      const { pace, stream, blocks } = demand;
      const period = pace.periodAt(bitRate);
      if (stream || !pace.isWholeAt(period) || pace.bitRateFor(period) !== bitRate) continue;
      this.askedPeriods.set(demand, period);
      this.countsByPeriod.set(
        period,
        (this.countsByPeriod.get(period) ?? 0) + sumOf(blocks, (block) => this.atOwnRate(block)),
      );
    }
  }

  of({ shape, arrangement }: Layout): Merit {
    const { bitRate, workload } = this;
    const asAsked = sumOf(seatsOf(arrangement, bitRate), ({ demand: { pace }, block, spots }) => {
      const samples = sumOf(spots, ({ period }) => shape.majorFrameWords / period);
      return pace !== workload.majorFramePace &&
        pace.exactSamplesIn(shape.majorFrameWords, bitRate) === samples
        ? this.atOwnRate(block)
        : 0;
    });
    const idFirst = !this.idIsFree || frameIdWordOf(arrangement) === syncWordsOf(workload.options);
    return { ...this.atBest(shape), asAsked, idFirst };
  }

  /** No layout of this shape does better. */
  atBest(shape: Shape): Merit {
    const { bitRate, workload } = this;
    let asAsked = sumOf(this.streams, (stream) => Number(this.streamIsAsAsked(stream, shape)));
    for (const [period, count] of this.countsByPeriod) if (shape.hasPeriod(period)) asAsked += count;
    const minorFrames = shape.anyDepth ? 1 : shape.minorFrames;
    const majorFrameWords = shape.minorFrameWords * minorFrames;
    const onTheSecond = shape.anyDepth
      ? this.wholeSeconds.next(shape, bitRate) === bitRate
      : repeatsOnTheSecond(majorFrameWords * workload.options.wordBits, bitRate);
    return { asAsked, onTheSecond, idFirst: true, majorFrameWords, minorFrames };
  }

  /** The workload, with every demand that this shape can fly as asked held to that. */
  heldAsAsked(shape: Shape): Workload {
    const demands = this.workload.demands.map((demand) => {
      const period = this.askedPeriods.get(demand);
      return period && shape.hasPeriod(period) ? { ...demand, exact: true } : demand;
    });
    return { ...this.workload, demands };
  }

  private streamIsAsAsked({ pace }: Demand, shape: Shape): boolean {
    if (shape.anyDepth) return true;
    const samples = pace.exactSamplesIn(shape.majorFrameWords, this.bitRate);
    return samples !== undefined && shape.streamSamples(samples) === samples;
  }

  /** A group flies at its fastest member's rate, which is too fast for the others. */
  private atOwnRate({ members, rate }: Block): number {
    const { overhead } = this.workload;
    return sumOf(members, ({ parameter }) =>
      Number(parameter.rate === rate && !overhead?.includes(parameter.name)),
    );
  }
}
