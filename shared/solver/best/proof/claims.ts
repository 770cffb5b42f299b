import { largestOf, sumOf } from '../../integers.ts';
import { bitsIn } from '../demand/footprint.ts';
import { weigh } from '../demand/sharing.ts';
import { taskFor, type Task } from '../placement/greedy.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Choice, Claim } from './choose-periods.ts';

/** A packing seen as whole words, with no pins. `lots[claim.id]` are the lots that a claim stands for. */
export interface Claims {
  claims: Claim[];
  lots: Lot[][];
  /** The words left to the claims, once all that they leave out is charged at its longest period. */
  usableWords: number;
}

/** Asks no more than the packing does, so that refuting it refutes the packing. */
export function claimsOf(packing: Packing): Claims {
  const weights = weightsIn(packing);
  const groups = new Map<string, Lot[]>();
  for (const lot of packing.lots) {
    if (lot.footprint.soleWords === 0) continue;
    const key = `${lot.footprint.soleWords} ${lot.periods.join()}`;
    if (!groups.get(key)?.push(lot)) groups.set(key, [lot]);
  }
  const lots = [...groups.values()];
  const claims = lots.map((alike, id) => ({
    id,
    width: alike[0]!.footprint.soleWords,
    weight: alike.reduce((least, lot) => Math.min(least, weights.get(lot)!), Infinity),
    count: sumOf(alike, ({ count }) => count),
    periods: alike[0]!.periods,
  }));
  const charge = (weight: number, { count, periods }: Lot | Claim): number =>
    weight * samplesOf(count, periods, packing);
  const leftOut =
    sumOf(packing.lots, (lot) => charge(weights.get(lot)!, lot)) -
    sumOf(claims, (claim) => charge(claim.weight, claim));
  const hosts = hostWordsClaim(packing);
  if (hosts) claims.push({ ...hosts, id: claims.length });
  return { claims, lots, usableWords: packing.usableWords - leftOut };
}

function samplesOf(count: number, periods: readonly number[], { shape }: Packing): number {
  return count * (shape.majorFrameWords / periods[0]!);
}

/** The list's weights suit its rates as asked. These suit the periods that this shape rounds them to. */
function weightsIn(packing: Packing): Map<Lot, number> {
  const { lots, packed, wordBits } = packing;
  if (!packed) return new Map(lots.map((lot) => [lot, widthOf(lot)]));
  const traffic = lots.map(({ footprint, count, periods }) => ({
    footprint,
    count,
    load: samplesOf(count, periods, packing),
  }));
  const { weights } = weigh(traffic, wordBits);
  return new Map(lots.map((lot, index) => [lot, weights[index]!]));
}

/** The words that the fastest short parameters must open, of those that fit beside nothing counted as whole. */
function hostWordsClaim({ lots, wordBits }: Packing): Omit<Claim, 'id'> | undefined {
  const room = largestOf(lots, ({ footprint }) =>
    largestOf(footprint.masks, (mask) => (footprint.soleWords > 0 ? wordBits - bitsIn(mask) : 0)),
  );
  const guests = lots.filter(
    (lot) => lot.footprint.soleWords === 0 && widthOf(lot) === 1 && lot.footprint.bits > room,
  );
  const periods = guests[0]?.periods;
  if (!periods) return undefined;
  // With a choice of periods they could share words in too many ways to count, but they open one at least.
  const alike = guests.filter((lot) => periods.length === 1 && lot.periods.join() === periods.join());
  const bits = sumOf(alike, ({ count, footprint }) => count * footprint.bits);
  return { width: 1, weight: 0, count: Math.max(1, Math.ceil(bits / wordBits)), periods };
}

/** Hands each claim's chosen periods back to its lots. A lot with no claim takes a period that is in use, if it can. */
export function tasksFor(packing: Packing, { lots }: Claims, choices: readonly Choice[]): Task[] {
  const inUse = new Set(choices.map(({ period }) => period));
  const unclaimed = packing.lots
    .filter(({ footprint }) => footprint.soleWords === 0)
    .map((lot) =>
      taskFor(
        lot,
        lot.periods.find((period) => inUse.has(period)),
      ),
    );
  const claimed = lots.flatMap((alike, id) => {
    const shares = choices
      .filter((choice) => choice.id === id)
      .map(({ period, count }) => ({ period, count }));
    shares.sort((a, b) => a.period - b.period);
    return alike.flatMap((lot) => {
      const tasks = new Map<number, Task>();
      for (let left = lot.count; left > 0;) {
        const share = shares[0]!;
        const count = Math.min(left, share.count);
        tasks.set(share.period, taskFor(lot, share.period, count + (tasks.get(share.period)?.count ?? 0)));
        left -= count;
        if ((share.count -= count) === 0) shares.shift();
      }
      return [...tasks.values()];
    });
  });
  return [...claimed, ...unclaimed];
}
