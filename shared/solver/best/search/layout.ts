import type { DataCycleMap, Placement } from '../../../model/map.ts';
import { syncWordsOf } from '../../../model/options.ts';
import type { Problem } from '../../../model/outcome.ts';
import { buildMap } from '../../build-map.ts';
import { largestOf, lcm, sumOf } from '../../integers.ts';
import type { Block } from '../demand/blocks.ts';
import type { Demand, Workload } from '../demand/demands.ts';
import type { Arrangement } from '../placement/greedy.ts';
import type { Spot } from '../placement/grid.ts';
import type { AllowedBitRates } from '../shapes/bit-rates.ts';
import type { Packing } from '../shapes/lots.ts';
import { depthsOf, Shape } from '../shapes/shape.ts';

/** A map before it has names in it. */
export interface Layout {
  shape: Shape;
  bitRate: number;
  arrangement: Arrangement;
}

/** The arrangement in no more frames, and at no higher a bit rate, than it needs. */
export function layoutOf(
  workload: Workload,
  allowed: AllowedBitRates,
  packing: Packing,
  arrangement: Arrangement,
): Layout {
  const { minorFrameWords } = packing.shape;
  let words = minorFrameWords;
  for (const spots of arrangement.values()) for (const { period } of spots) words = lcm(words, period);
  const needed = allowed.monotone
    ? largestOf(seatsOf(arrangement), ({ demand, spots }) =>
        Math.ceil(
          demand.pace.bitRateFor(demand.stream ? words : spots[0]!.period) /
            (demand.stream ? sumOf(spots, ({ period }) => words / period) : 1),
        ),
      )
    : packing.bitRate;
  // The fewest frames will do, unless only a multiple of them repeats on the second.
  return depthsOf(workload)
    .filter((depth) => (depth * minorFrameWords) % words === 0)
    .slice(0, workload.options.wholeSecond ? undefined : 1)
    .map((depth) => new Shape(workload.options, minorFrameWords, depth))
    .map((shape) => ({ shape, bitRate: allowed.lowest(shape, needed), arrangement }))
    .reduce((cheapest, layout) => (layout.bitRate < cheapest.bitRate ? layout : cheapest));
}

/** A block with its spot, or a stream with all of its spots. */
export interface Seat {
  demand: Demand;
  block: Block;
  spots: Spot[];
}

/**
 * Within a lot, the fastest blocks take the shortest periods. Where `bitRate` makes every period fast enough for
 * them they take the longest, which are the only ones that can be exactly the rate asked for.
 */
export function seatsOf(arrangement: Arrangement, bitRate = 0): Seat[] {
  return [...arrangement].flatMap(([lot, unsorted]) => {
    const spots = unsorted.toSorted((a, b) => a.period - b.period);
    const [fastest] = lot.demands;
    if (lot.role === 'sampled' && spots.at(-1)!.period <= fastest!.pace.periodAt(bitRate))
      spots.sort((a, b) => b.period - a.period);
    let next = 0;
    return lot.demands.flatMap((demand) =>
      demand.blocks.map((block) => ({ demand, block, spots: demand.stream ? spots : [spots[next++]!] })),
    );
  });
}

function placementsAt(
  { members }: Block,
  { period, offset, shift }: Spot,
  minorFrameWords: number,
): Placement[] {
  return members.map(({ parameter: { name, bits }, word, bitOffset }) => ({
    name,
    bits,
    word: (offset % minorFrameWords) + word,
    bitOffset: bitOffset + shift,
    frame: Math.floor(offset / minorFrameWords),
    wordInterval: Math.min(period, minorFrameWords),
    frameInterval: Math.max(1, period / minorFrameWords),
  }));
}

export function frameIdWordOf(arrangement: Arrangement): number | null {
  return [...arrangement].find(([{ role }]) => role === 'frame ID')?.[1][0]!.offset ?? null;
}

export function mapOf(
  problem: Problem,
  { shape, bitRate, arrangement }: Layout,
  lowerBound: number,
  seats = seatsOf(arrangement, bitRate),
): DataCycleMap {
  const { minorFrameWords, minorFrames } = shape;
  const { options } = problem;
  const frame = {
    wordBits: options.wordBits,
    bitRate,
    minorFrameWords,
    minorFrames,
    syncWords: syncWordsOf(options),
  };
  const placements = seats.flatMap(({ block, spots }) =>
    spots.flatMap((spot) => placementsAt(block, spot, minorFrameWords)),
  );
  return buildMap(problem, { ...frame, frameIdWord: frameIdWordOf(arrangement) }, placements, lowerBound);
}
