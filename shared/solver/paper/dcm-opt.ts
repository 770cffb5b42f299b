import type { Solver } from '../../model/outcome.ts';
import { solveIntegerProgram, type Row } from '../highs.ts';
import { walkDesigns, type Placing } from './design-walk.ts';
import { tourOf, type MinorFrame, type SlotClass, type SlotOffsets } from './minor-frame.ts';

/** The paper's integer programming method. */
export const solveDcmOpt: Solver = (problem) => walkDesigns(problem, 'ilp', chooseTours);

interface Tour {
  slotClass: SlotClass;
  offset: number;
  /** The program's rows that it is in: one for each word that it covers, and its class's. */
  rows: number[];
}

/**
 * One binary variable for each tour of each class. A word is covered at most once, and a class takes as many
 * tours as it has slots. The length fixes the number of empty words, so there is nothing to minimise.
 */
async function chooseTours(frame: MinorFrame, seconds: number): Promise<Placing> {
  const tours = toursOf(frame);
  const rows: Row[] = [
    ...Array.from(frame.fixed, () => ({ lower: 0, upper: 1 })),
    ...frame.slotClasses.map(({ count }) => ({ lower: count, upper: count })),
  ];
  const columns = tours.map((tour) => ({ upper: 1, rows: tour.rows }));
  const result = await solveIntegerProgram({ rows, columns }, { seconds });
  if (!('values' in result)) return result.status === 'infeasible' ? 'coincidence' : 'undecided';

  const offsets: SlotOffsets = new Map(frame.slotClasses.map((slotClass) => [slotClass, []]));
  tours.forEach(({ slotClass, offset }, index) => {
    if (result.values[index] === 1) offsets.get(slotClass)!.push(offset);
  });
  return offsets;
}

function toursOf({ fixed, slotClasses }: MinorFrame): Tour[] {
  const tours: Tour[] = [];
  slotClasses.forEach((slotClass, index) => {
    for (let offset = 0; offset + slotClass.words <= slotClass.period; offset++) {
      const words = tourOf(slotClass, offset, fixed.length);
      if (words.some((word) => fixed[word])) continue;
      tours.push({ slotClass, offset, rows: [...words, fixed.length + index] });
    }
  });
  return tours;
}
