import { sumOf } from '../../integers.ts';
import { wholeWords } from '../demand/footprint.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import { emptyGrid, placeGreedily, taskFor, type Arrangement, type Task } from './greedy.ts';
import type { Style } from './style.ts';

/** One greedy pass over a whole packing. */
export function attempt(packing: Packing, tasks: readonly Task[], style: Style): Arrangement | undefined {
  const header = style.pinSync ? undefined : headerOf(packing);
  const grid = emptyGrid(packing);
  const arrangement: Arrangement = new Map();
  const queue = header ? [taskFor(header), ...tasks.filter(({ lot }) => lot.offset === undefined)] : tasks;
  const missed = placeGreedily(grid, arrangement, queue, style);
  if (missed.length > 0 || grid.usedWords > packing.usableWords) return undefined;
  return header ? turnedToStartWith(header, arrangement, packing) : arrangement;
}

/**
 * The pinned words as one unpinned piece, if they are all at the start of the frame. Placed last, that piece
 * takes a gap that is left; placed first, it would break one up for every faster period.
 */
function headerOf({ lots, shape, wordBits }: Packing): Lot | undefined {
  const pinned = lots.filter(({ offset }) => offset !== undefined);
  const width = sumOf(pinned, widthOf);
  if (pinned.some(({ role, offset }) => role === 'sampled' || offset! >= width)) return undefined;
  const footprint = wholeWords(width, wordBits);
  return { role: 'sync', footprint, count: 1, periods: [shape.minorFrameWords], demands: [] };
}

/** Turns every minor frame by the same number of words, which changes no spacing and causes no overlap. */
function turnedToStartWith(header: Lot, arrangement: Arrangement, { lots, shape }: Packing): Arrangement {
  const { minorFrameWords } = shape;
  const turn = minorFrameWords - arrangement.get(header)![0]!.offset;
  return new Map(
    lots.map((lot) => {
      if (lot.offset !== undefined) return [lot, [{ period: minorFrameWords, offset: lot.offset, shift: 0 }]];
      const spots = arrangement.get(lot)!.map((spot) => {
        const column = spot.offset % minorFrameWords;
        return {
          ...spot,
          offset: spot.offset - column + ((column + turn) % Math.min(spot.period, minorFrameWords)),
        };
      });
      return [lot, spots];
    }),
  );
}
