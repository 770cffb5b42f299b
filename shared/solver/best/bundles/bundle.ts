import { wholeWords } from '../demand/footprint.ts';
import type { Arrangement, Task } from '../placement/greedy.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import { Berths, type Carrier } from './berths.ts';
import { Patterns } from './patterns.ts';

/** A packing in which nothing shares a word, and which stands for one in which pieces do. */
export interface Bundle {
  packing: Packing;
  /** What each of its new lots carries. */
  carriers: Map<Lot, Carrier[]>;
}

/** Settles who shares words with whom, before anything has a position. */
export function bundleOf(packing: Packing, tasks: readonly Task[], byPatterns: boolean): Bundle {
  const { wordBits } = packing;
  const isWhole = ({ footprint }: Lot): boolean => footprint.bits === footprint.masks.length * wordBits;
  const berths = new Berths(wordBits);
  for (const { lot, period, count } of tasks) {
    if (isWhole(lot) || lot.footprint.floating) continue;
    for (let piece = 0; piece < count; piece++) berths.open(lot, period);
  }
  const short = tasks
    .filter(({ lot }) => lot.footprint.floating)
    .sort((a, b) => a.period - b.period || b.lot.footprint.bits - a.lot.footprint.bits);
  let patterns: Patterns | undefined;
  for (const [index, { lot, period, count }] of short.entries()) {
    const { bits } = lot.footprint;
    if (byPatterns && (!patterns || patterns.stale))
      patterns = new Patterns(short.slice(index), berths, wordBits);
    for (let piece = 0; piece < count; piece++) {
      let room = patterns?.roomFor(bits, period) ?? bits;
      while (room < wordBits && !berths.has(room, period)) room++;
      if (room < wordBits) berths.take(lot, period, room);
      else berths.open(lot, period);
    }
  }
  const carriers = lotsOf(berths.carriers, wordBits);
  const lots = [...packing.lots.filter(isWhole), ...carriers.keys()];
  return { packing: { ...packing, packed: false, lots }, carriers };
}

function lotsOf(carriers: readonly Carrier[], wordBits: number): Map<Lot, Carrier[]> {
  const kinds = new Map<string, Carrier[]>();
  for (const [index, carrier] of carriers.entries()) {
    const { lot } = carrier[0]!;
    const key = lot.offset === undefined ? `${widthOf(lot)} ${periodsOf(carrier).join()}` : `#${index}`;
    if (!kinds.get(key)?.push(carrier)) kinds.set(key, [carrier]);
  }
  return new Map(
    [...kinds.values()].map((alike) => {
      const { lot } = alike[0]![0]!;
      const footprint = wholeWords(widthOf(lot), wordBits);
      return [{ ...lot, footprint, count: alike.length, periods: periodsOf(alike[0]!), demands: [] }, alike];
    }),
  );
}

/** A carrier can still change its period, unless slower pieces take turns in it. */
function periodsOf(carrier: Carrier): readonly number[] {
  const { lot, spot } = carrier[0]!;
  if (carrier.some((rider) => rider.spot.period !== spot.period)) return [spot.period];
  return lot.periods.filter((period) => carrier.every((rider) => rider.lot.periods.includes(period)));
}

/** The arrangement of the pieces, from that of their carriers. */
export function unbundled({ carriers }: Bundle, placed: Arrangement): Arrangement {
  const arrangement: Arrangement = new Map([...placed].filter(([lot]) => !carriers.has(lot)));
  for (const [carrierLot, alike] of carriers) {
    for (const [index, at] of placed.get(carrierLot)!.entries()) {
      const carrier = alike[index]!;
      for (const { lot, spot } of carrier) {
        const period = (spot.period / carrier[0]!.spot.period) * at.period;
        const seat = { period, offset: at.offset + spot.offset, shift: spot.shift };
        if (!arrangement.get(lot)?.push(seat)) arrangement.set(lot, [seat]);
      }
    }
  }
  return arrangement;
}
