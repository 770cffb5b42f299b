import { groupBy } from '../../../model/group-by.ts';
import { sumOf } from '../../integers.ts';
import { wholeWords } from '../demand/footprint.ts';
import type { Arrangement, Task } from '../placement/greedy.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Carrier } from './berths.ts';
import { Seating, type SeatingSearch } from './seating.ts';

/** A packing in which nothing shares a word, and which stands for one in which pieces do. */
export interface Bundle {
  packing: Packing;
  /** What each of its new lots carries. */
  carriers: Map<Lot, Carrier[]>;
}

/** Settles who shares words with whom, before anything has a position. */
export function bundleOf(packing: Packing, tasks: readonly Task[], search?: SeatingSearch): Bundle {
  const { wordBits, usableWords, shape } = packing;
  const staysApart = (lot: Lot): boolean =>
    lot.role !== 'sampled' || (widthOf(lot) > 1 && lot.footprint.bits === widthOf(lot) * wordBits);
  const apart = sumOf(
    tasks.filter(({ lot }) => staysApart(lot)),
    ({ width, count, period }) => (width * count) / period,
  );
  const berths = new Seating(
    tasks.filter(({ lot }) => !staysApart(lot)),
    wordBits,
  ).within((usableWords + 0.5) / shape.majorFrameWords - apart, search);
  const carriers = lotsOf(berths.carriers, wordBits);
  const lots = [...packing.lots.filter(staysApart), ...carriers.keys()];
  return { packing: { ...packing, packed: false, lots }, carriers };
}

function lotsOf(carriers: readonly Carrier[], wordBits: number): Map<Lot, Carrier[]> {
  const kinds = groupBy(carriers, (carrier) =>
    pinOf(carrier) === undefined ? `${carrier.width} ${periodsOf(carrier).join()}` : carrier,
  );
  const lotOf = (carrier: Carrier, count: number): Lot => ({
    role: 'sampled',
    footprint: wholeWords(carrier.width, wordBits),
    count,
    periods: periodsOf(carrier),
    offset: pinOf(carrier),
    demands: [],
  });
  return new Map([...kinds.values()].map((alike) => [lotOf(alike[0]!, alike.length), alike]));
}

function pinOf({ riders }: Carrier): number | undefined {
  return riders[0]!.lot.offset;
}

/** A carrier can still change its period, unless slower pieces take turns in it. */
function periodsOf({ period, riders }: Carrier): readonly number[] {
  if (riders.some(({ spot }) => spot.period !== period)) return [period];
  return riders[0]!.lot.periods.filter((other) => riders.every(({ lot }) => lot.periods.includes(other)));
}

/** The arrangement of the pieces, from that of their carriers. */
export function unbundled({ carriers }: Bundle, placed: Arrangement): Arrangement {
  const arrangement: Arrangement = new Map([...placed].filter(([lot]) => !carriers.has(lot)));
  for (const [carrierLot, alike] of carriers) {
    for (const [index, at] of placed.get(carrierLot)!.entries()) {
      const carrier = alike[index]!;
      for (const { lot, spot } of carrier.riders) {
        const period = (spot.period / carrier.period) * at.period;
        const seat = { period, offset: at.offset + spot.offset, shift: spot.shift };
        if (!arrangement.get(lot)?.push(seat)) arrangement.set(lot, [seat]);
      }
    }
  }
  return arrangement;
}
