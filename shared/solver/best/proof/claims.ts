import { largestOf, sumOf } from '../../integers.ts';
import { bitsIn } from '../demand/footprint.ts';
import { taskFor, type Task } from '../placement/greedy.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Choice, Claim } from './choose-periods.ts';

/** A packing seen as whole words, with no pins. `lots[claim.id]` are the lots that a claim stands for. */
export interface Claims {
  claims: Claim[];
  lots: Lot[][];
}

/** Asks no more than the packing does, so that refuting it refutes the packing. */
export function provableClaims(packing: Packing): Claims {
  const provable = claimsOf(packing.lots, ({ footprint }) => footprint.soleWords, piecesIn);
  const hosts = hostWordsClaim(packing);
  if (hosts) provable.claims.push({ ...hosts, id: provable.claims.length });
  return provable;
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
  return { width: 1, count: Math.max(1, Math.ceil(bits / wordBits)), periods };
}

/** As if nothing shared a word. A plan for these holds with packing too. */
export function unsharedClaims({ lots }: Packing): Claims {
  return claimsOf(lots, widthOf, piecesIn);
}

function piecesIn(lots: readonly Lot[]): number {
  return sumOf(lots, ({ count }) => count);
}

/** Counts short parameters by the words that their bits would fill: a better guide to periods, but no proof. */
export function estimatedClaims({ lots, wordBits }: Packing): Claims {
  const words = (lot: Lot): number => (lot.count * lot.footprint.bits) / wordBits / widthOf(lot);
  return claimsOf(lots, widthOf, (alike) => Math.max(1, Math.floor(sumOf(alike, words))));
}

function claimsOf(
  all: readonly Lot[],
  widthFor: (lot: Lot) => number,
  countFor: (alike: Lot[]) => number,
): Claims {
  const groups = new Map<string, Lot[]>();
  for (const lot of all) {
    if (widthFor(lot) === 0) continue;
    const key = `${widthFor(lot)} ${lot.periods.join()}`;
    if (!groups.get(key)?.push(lot)) groups.set(key, [lot]);
  }
  const lots = [...groups.values()];
  const claims = lots.map((alike, id) => ({
    id,
    width: widthFor(alike[0]!),
    count: countFor(alike),
    periods: alike[0]!.periods,
  }));
  return { claims, lots };
}

/** Hands each claim's chosen periods back to its lots. What the choices leave out takes the last of them. */
export function tasksFor({ lots }: Claims, choices: readonly Choice[]): Task[] {
  return lots.flatMap((alike, id) => {
    const shares = choices
      .filter((choice) => choice.id === id)
      .map(({ period, count }) => ({ period, count }));
    shares.sort((a, b) => a.period - b.period);
    return alike.flatMap((lot) => {
      const tasks = new Map<number, Task>();
      for (let left = lot.count; left > 0;) {
        const share = shares[0] ?? { period: lot.periods[0]!, count: left };
        const count = shares.length > 1 ? Math.min(left, share.count) : left;
        tasks.set(share.period, taskFor(lot, share.period, count + (tasks.get(share.period)?.count ?? 0)));
        left -= count;
        if ((share.count -= count) <= 0 && shares.length > 1) shares.shift();
      }
      return [...tasks.values()];
    });
  });
}
