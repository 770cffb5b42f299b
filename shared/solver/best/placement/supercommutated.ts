import { gcd } from '../../integers.ts';
import type { Batch } from '../shapes/pieces.ts';
import { freeRuns, type Grid, type Run } from './grid.ts';
import type { Style } from './style.ts';

/** The offsets that a later period still has free, by residue modulo what it has in common with this one. */
interface Rival {
  modulus: number;
  freeShare: Float64Array;
}

// Each concern only breaks the ties of the one before it.
const FRAGMENT_WEIGHT = 1e-4;
const TRIM_WEIGHT = 1e-5;
const GAP_WEIGHT = 1e-9;

/**
 * Yields free offsets for pieces whose period is shorter than the minor frame; the caller takes each one before
 * it asks for the next. An offset is good when it blocks few offsets of the periods still to come.
 */
export function* rowOffsets(
  grid: Grid,
  period: number,
  width: number,
  later: readonly Batch[],
  style: Style,
): Generator<number> {
  for (const piece of style.row ?? []) {
    if (piece.period === period && piece.width === width && grid.isEmptyAt(period, piece.offset, width))
      yield piece.offset;
  }
  const rivals = rivalsOf(grid, period, later);
  const laterWidths = style.trimGaps
    ? [...new Set(later.map(({ width }) => width))].filter((size) => size > 1)
    : [];
  const runs = freeRuns(period, (offset) => grid.usedBits(period, offset) === 0);
  for (;;) {
    let best: { cost: number; offset: number; run: Run } | undefined;
    for (const run of runs) {
      const last = run.start + run.length - width;
      // With no rival, an end of a gap is always at least as good as its middle.
      for (
        let offset = run.start;
        offset <= (rivals.length > 0 ? last : Math.min(last, run.start));
        offset++
      ) {
        const cost =
          (blockedShare(rivals, offset, width) + gapCost(run, offset, width, laterWidths)) *
          (1 + (style.random?.() ?? 0));
        if (!best || cost < best.cost) best = { cost, offset, run };
      }
    }
    if (!best) return;
    const { offset, run } = best;
    const after = { start: offset + width, length: run.start + run.length - offset - width };
    const rest = [{ start: run.start, length: offset - run.start }, after].filter(
      ({ length }) => length >= width,
    );
    runs.splice(runs.indexOf(run), 1, ...rest);
    for (const { modulus, freeShare } of rivals) {
      for (let word = 0; word < width; word++) freeShare[(offset + word) % modulus] = 0;
    }
    yield offset;
  }
}

/** A multiple of this period loses the same room wherever a piece goes, so it is no rival. */
function rivalsOf(grid: Grid, period: number, later: readonly Batch[]): Rival[] {
  const periods = new Set(later.map((batch) => batch.period).filter((other) => other % period !== 0));
  return [...periods].map((other) => {
    const modulus = gcd(period, other);
    const freeShare = new Float64Array(modulus);
    for (let offset = 0; offset < other; offset++) {
      if (grid.usedBits(other, offset) === 0) freeShare[offset % modulus]! += 1 / other;
    }
    return { modulus, freeShare };
  });
}

function blockedShare(rivals: readonly Rival[], offset: number, width: number): number {
  let cost = 0;
  for (const { modulus, freeShare } of rivals) {
    let blocked = 0;
    for (let word = 0; word < width; word++) blocked += freeShare[(offset + word) % modulus]!;
    const splitsGap =
      freeShare[(offset + modulus - 1) % modulus]! > 0 && freeShare[(offset + width) % modulus]! > 0;
    cost += blocked + (blocked > 0 && splitsGap ? FRAGMENT_WEIGHT : 0);
  }
  return cost;
}

function gapCost(
  { start, length }: Run,
  offset: number,
  width: number,
  laterWidths: readonly number[],
): number {
  const before = offset - start;
  const after = length - width - before;
  let cost = (before > 0 && after > 0 ? FRAGMENT_WEIGHT : 0) + length * GAP_WEIGHT;
  for (const size of laterWidths) {
    cost += TRIM_WEIGHT * (Math.floor(length / size) - Math.floor(before / size) - Math.floor(after / size));
  }
  return cost;
}
