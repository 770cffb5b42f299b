import { divisorsOf } from '../../integers.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Batch } from '../shapes/pieces.ts';
import { Grid, type Spot } from './grid.ts';
import { sharedSpots } from './shared-words.ts';
import type { Style } from './style.ts';
import { columnOffsets } from './subcommutated.ts';
import { rowOffsets } from './supercommutated.ts';

/** Some of a lot's pieces, and the period to try first for them. */
export interface Task extends Batch {
  lot: Lot;
}

/** Where each lot's pieces went. */
export type Arrangement = Map<Lot, Spot[]>;

export function emptyGrid({ shape, wordBits }: Packing): Grid {
  return new Grid(shape.minorFrameWords, shape.minorFrames, wordBits);
}

export function gridOf(packing: Packing, arrangement: Arrangement): Grid {
  const grid = emptyGrid(packing);
  for (const [lot, spots] of arrangement) for (const spot of spots) grid.take(spot, lot.footprint.masks);
  return grid;
}

export function leavesSpare(packing: Packing, arrangement: Arrangement): boolean {
  return gridOf(packing, arrangement).usedWords <= packing.usableWords;
}

export function taskFor(lot: Lot, period = lot.periods[0]!, count = lot.count): Task {
  return { lot, period, count, width: widthOf(lot) };
}

/** Places each task once and never moves a piece again. It adds to `grid` and `arrangement`, and returns what is left. */
export function placeGreedily(
  grid: Grid,
  arrangement: Arrangement,
  tasks: readonly Task[],
  style: Style,
  stopAtFirstMiss = true,
): Task[] {
  const queue = tasks.toSorted(placementOrder(grid.minorFrameWords, style));
  const allPeriods = [...new Set(queue.map(({ period }) => period))].sort((a, b) => a - b);
  const missed: Task[] = [];
  for (const [index, task] of queue.entries()) {
    const { lot } = task;
    const spots = arrangement.get(lot) ?? [];
    arrangement.set(lot, spots);
    const later = lot.offset === undefined ? queue.slice(index + 1) : [];
    let left = task.count;
    for (const { source, worth } of sourcesFor(task, { grid, later, allPeriods, style })) {
      if (left < worth) continue;
      for (const spot of source) {
        grid.take(spot, lot.footprint.masks);
        spots.push(spot);
        if ((left -= worth) < worth) break;
      }
      if (left === 0) break;
    }
    if (left > 0) missed.push({ ...task, count: left });
    if (left > 0 && stopAtFirstMiss) break;
  }
  return missed;
}

/** Pins, then the minor frame's repeating pattern, then its columns. Short periods leave the least choice. */
function placementOrder(minorFrameWords: number, { wideFirst }: Style): (a: Task, b: Task) => number {
  const stage = ({ lot, period }: Task): number => {
    if (lot.offset !== undefined) return lot.role === 'sampled' ? 1 : 0;
    return period < minorFrameWords ? 2 : 3;
  };
  const byWidthFrom = { always: 2, subcommutated: 3, never: Infinity }[wideFirst];
  return (a, b) =>
    stage(a) - stage(b) ||
    (stage(a) >= byWidthFrom ? b.width - a.width : 0) ||
    a.period - b.period ||
    b.lot.footprint.bits - a.lot.footprint.bits;
}

interface Surroundings {
  grid: Grid;
  later: readonly Task[];
  allPeriods: readonly number[];
  style: Style;
}

/** Where to look for spots, the best place first. `worth` is how much of the task's count one spot settles. */
function* sourcesFor(task: Task, around: Surroundings): Generator<{ source: Iterable<Spot>; worth: number }> {
  const { lot } = task;
  const { grid } = around;
  const { footprint, offset } = lot;
  if (lot.role === 'stream') {
    for (const frames of divisorsOf(grid.minorFrames)) {
      yield {
        source: emptySpots(lot, frames * grid.minorFrameWords, around),
        worth: grid.minorFrames / frames,
      };
    }
    return;
  }
  const periods = [task.period, ...lot.periods.filter((period) => period !== task.period)];
  if (offset !== undefined) {
    const spots = periods.map((period) => ({ period, offset, shift: 0 }));
    yield { source: spots.filter((spot) => grid.fits(spot, footprint.masks)), worth: 1 };
    return;
  }
  const shareable = footprint.masks.at(-1) !== grid.fullMask;
  for (const period of periods) {
    if (footprint.floating) yield { source: sharedSpots(grid, period, footprint, true), worth: 1 };
    yield { source: emptySpots(lot, period, around), worth: 1 };
    if (shareable) yield { source: sharedSpots(grid, period, footprint, false), worth: 1 };
  }
}

function* emptySpots(
  lot: Lot,
  period: number,
  { grid, later, allPeriods, style }: Surroundings,
): Generator<Spot> {
  const { floating, bits } = lot.footprint;
  const offsets =
    period < grid.minorFrameWords
      ? rowOffsets(grid, period, widthOf(lot), later, style)
      : columnOffsets(
          grid,
          period,
          widthOf(lot),
          [...new Set([...later.map((task) => task.period), ...allPeriods])],
          style.trimGaps && later.some(({ width }) => width > 1),
        );
  for (const offset of offsets) {
    for (let shift = 0; shift <= (floating ? grid.wordBits - bits : 0); shift += bits)
      yield { period, offset, shift };
  }
}
