import type { Footprint } from '../demand/footprint.ts';
import type { Grid, Spot } from './grid.ts';

/** The shifts at which a footprint may start: any that stays in the word if it floats, else none. */
export function shiftsOf({ floating, bits }: Footprint, wordBits: number): number[] {
  return Array.from({ length: floating ? wordBits - bits + 1 : 1 }, (_, shift) => shift);
}

/**
 * Yields spots in words that other pieces have partly used; the caller takes each one before it asks for the
 * next. With `openedOnly`, it passes over spots that would also use up an empty word.
 */
export function* sharedSpots(
  grid: Grid,
  period: number,
  footprint: Footprint,
  openedOnly: boolean,
): Generator<Spot> {
  const { minorFrameWords } = grid;
  const lastWord = footprint.masks.length - 1;
  const lastMask = footprint.masks[lastWord]!;
  const shifts = shiftsOf(footprint, grid.wordBits);
  for (let column = lastWord; column < Math.min(period, minorFrameWords); column++) {
    if (grid.isFull(column) || (openedOnly && grid.usedFrames[column] === 0)) continue;
    for (let end = column; end < period; end += minorFrameWords) {
      const used = grid.usedBits(period, end);
      if (used === grid.fullMask) continue;
      for (const shift of shifts) {
        if ((used & (lastMask << shift)) !== 0) continue;
        if (openedOnly && !grid.isOpened(period, end)) break;
        const spot = { period, offset: end - lastWord, shift };
        if (grid.fits(spot, footprint.masks)) yield spot;
      }
    }
  }
}
