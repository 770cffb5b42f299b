import { divisorsOf, gcd } from '../../integers.ts';
import { freeRuns, type Grid } from './grid.ts';

/**
 * Yields free offsets for pieces that come once a minor frame or less; the caller takes each one before it asks
 * for the next. It fills columns that are already started before it opens one, and opens them in the smallest
 * gap first, so the room left over is whole columns, side by side.
 */
export function* columnOffsets(
  grid: Grid,
  period: number,
  width: number,
  otherPeriods: readonly number[],
  trimGaps: boolean,
): Generator<number> {
  const { minorFrameWords } = grid;
  const frames = frameOrder(
    period / minorFrameWords,
    otherPeriods.filter((other) => other > minorFrameWords).map((other) => other / minorFrameWords),
  );
  for (const column of columnOrder(grid, width, trimGaps)) {
    for (const frame of frames) {
      const offset = frame * minorFrameWords + column;
      if (grid.isEmptyAt(period, offset, width)) yield offset;
    }
  }
}

function* columnOrder(grid: Grid, width: number, trimGaps: boolean): Generator<number> {
  const { minorFrameWords, minorFrames, usedFrames } = grid;
  const started: { column: number; unopened: number }[] = [];
  for (const { start, length } of freeRuns(minorFrameWords, (column) => usedFrames[column]! < minorFrames)) {
    for (let column = start; column + width <= start + length; column++) {
      let unopened = 0;
      for (let word = 0; word < width; word++) if (usedFrames[column + word] === 0) unopened++;
      if (unopened < width) started.push({ column, unopened });
    }
  }
  for (const { column } of started.sort((a, b) => a.unopened - b.unopened)) yield column;

  const gaps = freeRuns(minorFrameWords, (column) => usedFrames[column] === 0).sort(
    (a, b) => a.length - b.length,
  );
  if (trimGaps && width === 1) {
    for (const gap of gaps) if (gap.length % 2 === 1) yield gap.start + --gap.length;
  }
  for (const { start, length } of gaps) {
    for (let column = start; column + width <= start + length; column += width) yield column;
  }
}

/**
 * The frames 0 to `interval` - 1, ordered so that a part of the list fills whole residue classes of the other
 * intervals, and leaves their other classes free. For 8 that is 0, 4, 2, 6, 1, 5, 3, 7.
 */
function frameOrder(interval: number, otherIntervals: readonly number[]): number[] {
  const factors: number[] = [];
  let modulus = 1;
  for (const other of [...otherIntervals, interval]) {
    for (let rest = gcd(other, interval) / gcd(other, modulus); rest > 1;) {
      const prime = divisorsOf(rest)[1]!;
      factors.push(prime);
      modulus *= prime;
      rest /= prime;
    }
  }
  let frames = [0];
  for (const factor of factors) {
    const step = frames.length;
    frames = frames.flatMap((frame) => Array.from({ length: factor }, (_, digit) => frame + digit * step));
  }
  return frames;
}
