import { gcd } from '../../integers.ts';
import { emptyGrid } from '../placement/greedy.ts';
import { shiftsOf } from '../placement/shared-words.ts';
import { widthOf, type Lot, type Packing } from '../shapes/lots.ts';

/** Comparing every pair costs more than it saves beyond this many pins. */
const MOST_PINS = 80;

/** Strikes from the packing's lots each period that the pins, the sync and the reserved words rule out. */
export function narrowPeriodsToPins(packing: Packing): void {
  const pinned = packing.lots.filter(({ offset }) => offset !== undefined).slice(0, MOST_PINS);
  // The residue tests already keep whole words clear of a sync that is the only pin.
  if (pinned.length < 2 && !packing.packed) return;
  narrowPinned(pinned);
  const grid = emptyGrid(packing);
  for (const { periods, offset, footprint } of pinned) {
    if (periods.length === 1) grid.take({ period: periods[0]!, offset: offset!, shift: 0 }, footprint.masks);
  }
  for (const lot of packing.lots) {
    if (lot.offset !== undefined) continue;
    const shifts = shiftsOf(lot.footprint, packing.wordBits);
    const hasRoom = (period: number): boolean => {
      for (let offset = 0; offset < period; offset++) {
        if (shifts.some((shift) => grid.fits({ period, offset, shift }, lot.footprint.masks))) return true;
      }
      return false;
    };
    lot.periods = lot.periods.filter((period) => period > packing.shape.minorFrameWords || hasRoom(period));
  }
}

function narrowPinned(pinned: readonly Lot[]): void {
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
