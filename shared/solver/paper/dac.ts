import type { Solver } from '../../model/outcome.ts';
import { walkDesigns, type Placing } from './design-walk.ts';
import { tourOf, type MinorFrame, type SlotOffsets } from './minor-frame.ts';

/** The paper's divide-and-conquer method. */
export const solveDac: Solver = (problem) => walkDesigns(problem, 'dac', fillSubframes);

/**
 * Fills the smallest subframe, repeats it to make the next, fills that, and so on out to the minor frame.
 * Where the paper takes a random free place, this takes the first.
 */
function fillSubframes({ fixed, slotClasses }: MinorFrame): Placing {
  const taken = fixed.slice();
  const offsets: SlotOffsets = new Map();
  for (const slotClass of slotClasses) {
    const chosen: number[] = [];
    for (let offset = 0; chosen.length < slotClass.count; offset++) {
      if (offset + slotClass.words > slotClass.period) return 'coincidence';
      const tour = tourOf(slotClass, offset, taken.length);
      if (tour.some((word) => taken[word])) continue;
      for (const word of tour) taken[word] = 1;
      chosen.push(offset);
    }
    offsets.set(slotClass, chosen);
  }
  return offsets;
}
