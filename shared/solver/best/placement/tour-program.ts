import { solveIntegerProgram, type Column, type ProgramLimits, type Row } from '../../highs.ts';
import { lcm, sumOf } from '../../integers.ts';
import { widthOf, worthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Arrangement } from './greedy.ts';
import type { Grid, Spot } from './grid.ts';
import { shiftsOf } from './shared-words.ts';

/** One way to place one piece, and what taking it earns. */
export interface Tour {
  lot: Lot;
  spot: Spot;
  reward?: number;
}

export interface TourLimits extends ProgramLimits {
  /** The most matrix entries to hand to HiGHS, which keeps its time limit only on small programs. */
  entries: number;
}

export interface TourRequest {
  /** How many pieces of each lot to place. */
  counts: ReadonlyMap<Lot, number>;
  /** What is placed already. */
  grid: Grid;
  rewarded?: readonly Tour[];
}

/** Places pieces exactly, with one binary variable for each way to place one, and earns the most that it can. */
export async function chooseTours(
  packing: Packing,
  { counts, grid, rewarded = [] }: TourRequest,
  limits: TourLimits,
): Promise<Arrangement | 'refuted' | 'unknown'> {
  const tours = [...rewarded];
  let cycle = rewarded.reduce((words, { spot }) => lcm(words, spot.period), 1);
  for (const lot of counts.keys()) cycle = lot.periods.reduce(lcm, cycle);
  const entriesOf = ({ lot, spot }: Tour): number =>
    ((packing.packed ? lot.footprint.bits : widthOf(lot)) * cycle) / spot.period;
  let entries = sumOf(tours, entriesOf);
  for (const tour of freeTours(counts.keys(), grid)) {
    if ((entries += entriesOf(tour)) > limits.entries) return 'unknown';
    tours.push(tour);
  }
  if (entries > limits.entries || limits.seconds === 0) return 'unknown';

  const result = await solveIntegerProgram(programOf(packing, { counts, grid }, tours, cycle), limits);
  if (!('values' in result)) return result.status === 'infeasible' ? 'refuted' : 'unknown';
  const arrangement: Arrangement = new Map([...counts.keys()].map((lot) => [lot, []]));
  for (const [index, { lot, spot }] of tours.entries())
    if (result.values[index] === 1) arrangement.get(lot)!.push(spot);
  return arrangement;
}

function* freeTours(lots: Iterable<Lot>, grid: Grid): Generator<Tour> {
  for (const lot of lots) {
    const shifts = shiftsOf(lot.footprint, grid.wordBits);
    for (const period of lot.periods) {
      for (let offset = lot.offset ?? 0; offset <= (lot.offset ?? period - 1); offset++) {
        for (const shift of shifts) {
          const spot = { period, offset, shift };
          if (grid.fits(spot, lot.footprint.masks)) yield { lot, spot };
        }
      }
    }
  }
}

/** A row for the room, one for each lot, and one for each word (with packing, each bit) of the cycle. */
function programOf(
  { shape, packed, wordBits, usableWords }: Packing,
  { counts, grid }: TourRequest,
  tours: readonly Tour[],
  cycle: number,
): { rows: Row[]; columns: Column[] } {
  const { majorFrameWords } = shape;
  // Shared words do not add up, so with packing the caller checks the room afterwards.
  const rows: Row[] = [{ lower: 0, upper: packed ? Infinity : usableWords - grid.usedWords }];
  const lotRows = new Map<Lot, number>();
  for (const [lot, count] of counts) {
    const maySurpass = lot.role === 'stream' && !lot.demands[0]!.exact && shape.streamsTakeAnyCount;
    lotRows.set(lot, rows.push({ lower: count, upper: maySurpass ? Infinity : count }) - 1);
  }
  const unitRows = new Map<number, number>();
  const rowOfUnit = (unit: number): number => {
    if (!unitRows.has(unit)) unitRows.set(unit, rows.push({ lower: 0, upper: 1 }) - 1);
    return unitRows.get(unit)!;
  };
  const columns = tours.map(({ lot, spot: { period, offset, shift }, reward = 0 }): Column => {
    const units: number[] = [];
    for (let start = offset; start < cycle; start += period) {
      for (const [word, mask] of lot.footprint.masks.entries()) {
        for (let bit = 0; bit < (packed ? wordBits : 1); bit++) {
          if (((mask << shift) >>> bit) & 1) units.push(rowOfUnit((start + word) * wordBits + bit));
        }
      }
    }
    return {
      upper: 1,
      cost: -reward,
      rows: [0, lotRows.get(lot)!, ...units],
      values: [
        (widthOf(lot) * majorFrameWords) / period,
        worthOf(lot, period, majorFrameWords),
        ...units.map(() => 1),
      ],
    };
  });
  return { rows, columns };
}
