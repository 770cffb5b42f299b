import type { Anchor } from '../demand/blocks.ts';
import type { Demand, Fixture, Workload } from '../demand/demands.ts';
import type { Footprint } from '../demand/footprint.ts';
import type { Shape } from './shape.ts';

/** Pieces that are alike in one shape at one bit rate: the same footprint, and the same choice of periods. */
export interface Lot {
  footprint: Footprint;
  /** For a stream, its samples in a major frame. */
  count: number;
  /** The longest first. One that divides another is left out, since it could only take more room. */
  periods: readonly number[];
  /** The pinned position, in words from the start of the major frame. */
  offset?: number;
  /** The fastest first. Empty for a fixture. */
  demands: Demand[];
  role: Fixture['role'] | 'sampled' | 'stream';
}

/** The packing problem that is left once the shape and the bit rate are chosen. */
export interface Packing {
  shape: Shape;
  bitRate: number;
  wordBits: number;
  packed: boolean;
  lots: Lot[];
  /** The words of the major frame that may be used: all but the spare share. */
  usableWords: number;
  /** The next bit rate at which some demand may take less room. */
  nextBitRate: number;
}

export function packingOf(workload: Workload, shape: Shape, bitRate: number): Packing {
  const { minorFrameWords, majorFrameWords } = shape;
  const lots: Lot[] = workload.fixtures.map(({ role, footprint, pin }) => ({
    role,
    footprint,
    count: 1,
    periods: [minorFrameWords],
    offset: offsetOf(pin, shape),
    demands: [],
  }));
  let nextBitRate = Infinity;
  let tier: Tier | undefined;
  for (const demand of workload.demands) {
    const { pace, footprint } = demand;
    if (demand.stream) {
      const samples = pace.samplesIn(majorFrameWords, bitRate);
      if (samples > 1)
        nextBitRate = Math.min(nextBitRate, Math.ceil(pace.bitRateFor(majorFrameWords) / (samples - 1)));
      // At any depth, the count is a share of the frame and must not be rounded up.
      const count = shape.anyDepth ? Math.max(1, samples - 1) : shape.streamSamples(samples);
      lots.push({ role: 'stream', footprint, count, periods: [majorFrameWords], demands: [demand] });
      continue;
    }
    const limit = pace.periodAt(bitRate);
    if (!tier || limit < tier.longest || limit >= tier.longer) tier = tierAt(shape, limit);
    if (tier.longer < Infinity) nextBitRate = Math.min(nextBitRate, pace.bitRateFor(tier.longer));
    addSampled(lots, demand, tier, shape);
  }
  const { wordBits, sparePercent = 0 } = workload.options;
  const spareWords = (sparePercent * majorFrameWords) / 100;
  const usableWords = majorFrameWords - (shape.anyDepth ? Math.floor(spareWords) : Math.ceil(spareWords));
  return { shape, bitRate, wordBits, packed: workload.packed, lots, usableWords, nextBitRate };
}

/** What the demands whose longest legal period is `longest` have in common. */
interface Tier {
  longest: number;
  /** The next legal period. */
  longer: number;
  choices: number[];
  /** The lots that further demands can join, by footprint. */
  lots: Map<string, Lot>;
}

function tierAt(shape: Shape, limit: number): Tier {
  const index = shape.indexWithin(limit);
  const longer = shape.periods[index + 1] ?? Infinity;
  return {
    longest: shape.periods[index] ?? 0,
    longer,
    choices: periodChoices(shape, index),
    lots: new Map(),
  };
}

function addSampled(lots: Lot[], demand: Demand, tier: Tier, shape: Shape): void {
  const { footprint, pin, blocks } = demand;
  const asShare = shape.anyDepth && tier.longest > shape.minorFrameWords;
  const count = asShare ? Math.floor((blocks.length * shape.majorFrameWords) / tier.longest) : blocks.length;
  const exact = demand.exact && !shape.anyDepth;
  const key = exact ? `=${footprint.key}` : footprint.key;
  const twin = pin ? undefined : tier.lots.get(key);
  if (twin) {
    twin.count += count;
    twin.demands.push(demand);
    return;
  }
  const offset = offsetOf(pin, shape);
  const end = (offset ?? 0) + footprint.masks.length;
  const periods = (exact ? [tier.longest] : tier.choices).filter((period) => period >= end);
  const lot: Lot = { role: 'sampled', footprint, count, periods, offset, demands: [demand] };
  lots.push(lot);
  if (!pin) tier.lots.set(key, lot);
}

function offsetOf(pin: Anchor | undefined, { minorFrameWords }: Shape): number | undefined {
  return pin && pin.frame * minorFrameWords + pin.word;
}

function periodChoices(
  { periods, anyDepth, minorFrameWords, majorFrameWords }: Shape,
  longestIndex: number,
): number[] {
  if (anyDepth && (periods[longestIndex] ?? 0) > minorFrameWords) return [majorFrameWords];
  const choices: number[] = [];
  for (let index = longestIndex; index >= 0; index--) {
    const period = periods[index]!;
    if (!choices.some((longer) => longer % period === 0)) choices.push(period);
  }
  return choices;
}

export function widthOf({ footprint }: Lot): number {
  return footprint.masks.length;
}

/**
 * Equal for packings of one workload that are the same problem, as those of many depths of one length are. The
 * demands come in a fixed order, so the lots' counts tell their footprints too.
 */
export function signatureOf({ shape, lots, usableWords }: Packing): string {
  const spare = usableWords < shape.majorFrameWords ? `${usableWords}/${shape.majorFrameWords}` : '';
  return `${shape.minorFrameWords} ${shape.anyDepth} ${spare} ${lots.map(({ count, periods }) => `${count}:${periods.join()}`).join(' ')}`;
}

/** How much of a lot's count one spot of this period settles. */
export function worthOf({ role }: Lot, period: number, majorFrameWords: number): number {
  return role === 'stream' ? majorFrameWords / period : 1;
}
