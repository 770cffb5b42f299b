import { groupBy } from '../../../model/group-by.ts';
import { sumOf } from '../../integers.ts';
import { sampleWeights } from '../demand/sample-weights.ts';
import { taskFor, type Task } from '../placement/greedy.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import { HOST_WORDS, type Claim, type Guest, type PeriodVerdict } from './choose-periods.ts';
import { soleWordChoices, type SoleWords } from './sole-words.ts';

/** A packing seen as whole words, with no pins. `lots[claim.id]` are the lots that a claim stands for. */
export interface Claims {
  claims: Claim[];
  lots: Lot[][];
  guests: Guest[];
  /** The words left to claims and guests, once all that they leave out is charged at its longest period. */
  usableWords: number;
}

/** Each asks no more than the packing does, so that refuting one refutes the packing. The likeliest is first. */
export function provableClaims(packing: Packing): Claims[] {
  const { lots, packed, wordBits } = packing;
  if (!packed)
    return [claimsOf(packing, widthOf, (alike) => ({ count: piecesIn(alike), weight: widthOf(alike[0]!) }))];
  // The footprints' own weights suit the rates as asked. These suit the periods that this shape rounds them to.
  const traffic = lots.map((lot) => ({
    footprint: lot.footprint,
    count: lot.count,
    load: samplesOf(lot, packing),
  }));
  const weights = new Map(sampleWeights(traffic, wordBits).map((weight, index) => [lots[index]!, weight]));
  return soleWordChoices(packing).map((sole) => soleClaims(packing, sole, (lot) => weights.get(lot)!));
}

function soleClaims(packing: Packing, sole: SoleWords, weightOf: (lot: Lot) => number): Claims {
  const { claims, lots } = claimsOf(
    packing,
    ({ footprint }) => sole.widthOf(footprint),
    (alike) => ({
      count: piecesIn(alike),
      weight: alike.reduce((least, lot) => Math.min(least, weightOf(lot)), Infinity),
    }),
  );
  const outsiders = packing.lots.filter(
    (lot) => widthOf(lot) === 1 && sole.widthOf(lot.footprint) === 0 && lot.footprint.bits > sole.room,
  );
  const guests = [...groupBy(outsiders, ({ periods }) => periods.join()).values()].map((alike) => ({
    weight: sumOf(alike, (lot) => lot.count * weightOf(lot)),
    periods: alike[0]!.periods,
  }));
  const leftOut =
    sumOf(packing.lots, (lot) => (outsiders.includes(lot) ? 0 : weightOf(lot) * samplesOf(lot, packing))) -
    sumOf(claims, (claim) => claim.weight * samplesOf(claim, packing));
  if (outsiders.length > 0) claims.push(hostWords(outsiders, packing));
  return { claims, lots, guests, usableWords: packing.usableWords - leftOut };
}

/** The words that the fastest guests must open. Their weight is charged to the guests. */
function hostWords(guests: readonly Lot[], { wordBits }: Packing): Claim {
  const { periods } = guests[0]!;
  // With a choice of periods they could share words in too many ways to count, but they open one at least.
  const alike = guests.filter((lot) => periods.length === 1 && lot.periods.join() === periods.join());
  const bits = sumOf(alike, ({ count, footprint }) => count * footprint.bits);
  return { id: HOST_WORDS, width: 1, weight: 0, count: Math.max(1, Math.ceil(bits / wordBits)), periods };
}

/** Counts pieces by the words that their weight would fill. That is a guide to periods, but no proof. */
export function estimatedClaims(packing: Packing): Claims {
  return claimsOf(packing, widthOf, (alike) => {
    const weight = sumOf(alike, ({ count, footprint }) => count * footprint.weight);
    const count = Math.max(1, Math.round(weight / widthOf(alike[0]!)));
    return { count, weight: weight / count };
  });
}

function claimsOf(
  packing: Packing,
  widthFor: (lot: Lot) => number,
  sizeFor: (alike: Lot[]) => Pick<Claim, 'count' | 'weight'>,
): Claims {
  const claiming = packing.lots.filter((lot) => widthFor(lot) > 0);
  const lots = [...groupBy(claiming, (lot) => `${widthFor(lot)} ${lot.periods.join()}`).values()];
  const claims = lots.map((alike, id) => {
    const { count, weight } = sizeFor(alike);
    return { id, width: widthFor(alike[0]!), weight, count, periods: alike[0]!.periods };
  });
  return { claims, lots, guests: [], usableWords: packing.usableWords };
}

function piecesIn(lots: readonly Lot[]): number {
  return sumOf(lots, ({ count }) => count);
}

/** In a major frame, at the longest period. */
function samplesOf({ count, periods }: Lot | Claim, { shape }: Packing): number {
  return count * (shape.majorFrameWords / periods[0]!);
}

/**
 * Hands each claim's chosen periods back to its lots. What the choices leave out takes the last of them, and with
 * no choices everything takes its longest period.
 */
export function tasksFor({ lots }: Claims, choices: PeriodVerdict): Task[] {
  if (!Array.isArray(choices)) return lots.flat().map((lot) => taskFor(lot));
  return lots.flatMap((alike, id) => {
    const shares = choices
      .filter((choice) => choice.id === id)
      .map(({ period, count }) => ({ period, count }));
    shares.sort((a, b) => a.period - b.period);
    return alike.flatMap((lot) => {
      const tasks = new Map<number, Task>();
      for (let left = lot.count; left > 0;) {
        const share = shares[0]!;
        const count = shares.length > 1 ? Math.min(left, share.count) : left;
        tasks.set(share.period, taskFor(lot, share.period, count + (tasks.get(share.period)?.count ?? 0)));
        left -= count;
        if ((share.count -= count) <= 0 && shares.length > 1) shares.shift();
      }
      return [...tasks.values()];
    });
  });
}
