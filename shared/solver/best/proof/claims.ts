import { sumOf } from '../../integers.ts';
import { taskFor, type Task } from '../placement/greedy.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import type { Choice, Claim } from './choose-periods.ts';

/** A packing seen as whole words, with no pins. `lots[claim.id]` are the lots that a claim stands for. */
export interface Claims {
  claims: Claim[];
  lots: Lot[][];
}

/** Asks no more than the packing does, so that refuting it refutes the packing. */
export function provableClaims({ lots }: Packing): Claims {
  return claimsOf(
    lots,
    ({ footprint }) => footprint.soleWords,
    (alike) => sumOf(alike, ({ count }) => count),
  );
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
