import { largestOf, sumOf } from '../../integers.ts';
import type { Deadline } from '../budget.ts';
import { wholeWords } from '../demand/footprint.ts';
import {
  emptyGrid,
  gridOf,
  leavesSpare,
  placeGreedily,
  taskFor,
  type Arrangement,
} from '../placement/greedy.ts';
import { STYLES } from '../placement/style.ts';
import { chooseTours, type TourLimits } from '../placement/tour-program.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Verdict } from './whole-words.ts';

/** Tiny programs are cheap enough for an early round. Large ones can use up the time limit, so they come last. */
function limitsAt(effort: number, deadline: Deadline): TourLimits {
  const entries = Math.min(60_000, 250 * 3 ** effort);
  return { entries, nodes: 20 * 4 ** Math.min(effort, 10), seconds: deadline.secondsLeft };
}

/** Hands a packing to HiGHS: the whole major frame if that is small, else the minor frame alone. */
export async function decideExactly(packing: Packing, effort: number, deadline: Deadline): Promise<Verdict> {
  const { shape, lots } = packing;
  const slow = lots.filter(({ periods }) => periods[0]! > shape.minorFrameWords);
  if (!shape.anyDepth && slow.length > 0) {
    const verdict = await place(packing, lots, limitsAt(effort, deadline));
    if (verdict === 'refuted' || (verdict !== 'unknown' && leavesSpare(packing, verdict))) return verdict;
  }
  const fast = lots.filter((lot) => !slow.includes(lot));
  const standIns = packing.packed ? [] : standInsFor(slow, packing);
  const slowWords = sumOf(
    slow,
    (lot) => (lot.count * widthOf(lot) * shape.majorFrameWords) / lot.periods[0]!,
  );
  // The stand-ins hold columns for the slow pieces, whose words are counted here, so they cost nothing more.
  const usableWords = packing.usableWords - slowWords + sumOf(standIns, widthOf) * shape.minorFrames;
  const row = await place({ ...packing, usableWords }, [...fast, ...standIns], limitsAt(effort, deadline));
  if (row === 'refuted') return row;
  if (row === 'unknown' || shape.anyDepth) return 'unknown';
  for (const standIn of standIns) row.delete(standIn);
  return completed(packing, row, slow) ?? 'unknown';
}

function place(packing: Packing, lots: readonly Lot[], limits: TourLimits): Promise<Verdict> {
  return chooseTours(
    packing,
    { counts: new Map(lots.map((lot) => [lot, lot.count])), grid: emptyGrid(packing) },
    limits,
  );
}

/** Columns that the subcommutated pieces are sure to take: those that are pinned, or else the widest piece's. */
function standInsFor(slow: readonly Lot[], { shape: { minorFrameWords }, wordBits }: Packing): Lot[] {
  const standIn = (width: number, offset?: number): Lot => ({
    role: 'reserved',
    footprint: wholeWords(width, wordBits),
    count: 1,
    periods: [minorFrameWords],
    offset,
    demands: [],
  });
  const pinnedColumns = slow.flatMap(({ offset, footprint }) =>
    offset === undefined ? [] : footprint.masks.map((_, word) => (offset % minorFrameWords) + word),
  );
  if (pinnedColumns.length > 0) return [...new Set(pinnedColumns)].map((column) => standIn(1, column));
  return slow.length > 0 ? [standIn(largestOf(slow, widthOf))] : [];
}

function completed(packing: Packing, row: Arrangement, slow: readonly Lot[]): Arrangement | undefined {
  for (const style of STYLES) {
    const arrangement = new Map(row);
    const missed = placeGreedily(
      gridOf(packing, row),
      arrangement,
      slow.map((lot) => taskFor(lot)),
      style,
    );
    if (missed.length === 0 && leavesSpare(packing, arrangement)) return arrangement;
  }
  return undefined;
}
