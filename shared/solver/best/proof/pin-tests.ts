import { gcd } from '../../integers.ts';
import { widthOf, type Lot } from '../shapes/lots.ts';

/** Comparing every pair costs more than it saves beyond this many pins. */
const MOST_PINS = 80;

/** Strikes from pinned lots each period that must collide with another pin, the sync or a reserved word. */
export function narrowPinnedPeriods(lots: readonly Lot[]): void {
  const pinned = lots.filter(({ offset }) => offset !== undefined).slice(0, MOST_PINS);
  for (let changed = true; changed;) {
    changed = false;
    for (const lot of pinned) {
      const periods = lot.periods.filter((period) =>
        pinned.every(
          (other) => other === lot || other.periods.some((its) => !collide(lot, period, other, its)),
        ),
      );
      changed ||= periods.length < lot.periods.length;
      lot.periods = periods;
      if (periods.length === 0) return;
    }
  }
}

function collide(a: Lot, aPeriod: number, b: Lot, bPeriod: number): boolean {
  const common = gcd(aPeriod, bPeriod);
  for (let word = 0; word < widthOf(a); word++) {
    const first = (((a.offset! + word - b.offset!) % common) + common) % common;
    for (let other = first; other < widthOf(b); other += common) {
      if ((a.footprint.masks[word]! & b.footprint.masks[other]!) !== 0) return true;
    }
  }
  return false;
}
