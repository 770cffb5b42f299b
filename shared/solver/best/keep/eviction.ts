import { gcd, largestOf, sumOf } from '../../integers.ts';
import type { Budget } from '../budget.ts';
import type { Spot } from '../placement/grid.ts';
import { shiftsOf } from '../placement/shared-words.ts';
import { STYLES } from '../placement/style.ts';
import type { Tour } from '../placement/tour-program.ts';
import { widthOf, type Lot } from '../shapes/lots.ts';
import { Tenancy } from './tenancy.ts';

interface Eviction {
  spot: Spot;
  evicted: Set<Tour>;
  /** The parameters that it moves. */
  cost: number;
  /** The share of the link that the largest evicted piece takes: the larger, the harder to place again. */
  largest: number;
}

const TRIALS_PER_PIECE = 12;

/**
 * Makes room for each homeless piece, the largest first, where that moves the fewest parameters. A piece that
 * took a spot by force keeps it, so the loop ends. Undefined if it runs out of spots or of trials.
 */
export function evictUntilHoused(start: Tenancy, budget: Budget): Tenancy | undefined {
  const secure = new Set<Tour>();
  let tenancy = start;
  for (;;) {
    const [lot] = [...tenancy.homeless.keys()].sort(
      (a, b) => shareOf(b, b.periods[0]!) - shareOf(a, a.periods[0]!),
    );
    if (!lot) return tenancy;
    const evictions = evictionsFor(lot, tenancy, secure);
    const smaller = evictions.filter(({ largest }) => largest < shareOf(lot, lot.periods[0]!));
    const trials = new Set([...evictions.slice(0, TRIALS_PER_PIECE), ...smaller.slice(0, TRIALS_PER_PIECE)]);
    let best: { after: Tenancy; newcomer: Tour; homelessShare: number; cost: number } | undefined;
    for (const { spot, evicted, cost } of trials) {
      if (!budget.spend()) return undefined;
      const newcomer = { lot, spot };
      const stayers = tenancy.tenants.filter((tenant) => !evicted.has(tenant));
      const after = new Tenancy(tenancy.packing, [...stayers, newcomer]).filled(STYLES.slice(0, 1));
      const homelessShare = sumOf(
        [...after.homeless],
        ([other, count]) => count * shareOf(other, other.periods[0]!),
      );
      if (!best || (homelessShare - best.homelessShare || cost - best.cost) < 0)
        best = { after, newcomer, homelessShare, cost };
      if (homelessShare === 0) break;
    }
    if (!best) return undefined;
    secure.add(best.newcomer);
    tenancy = best.after;
  }
}

function shareOf(lot: Lot, period: number): number {
  return lot.footprint.bits / period;
}

/** Every spot that the lot's next piece could take by force, the cheapest first. */
function evictionsFor(lot: Lot, { packing, tenants }: Tenancy, secure: ReadonlySet<Tour>): Eviction[] {
  const { minorFrameWords } = packing.shape;
  const immovable = (tenant: Tour): boolean => tenant.lot.offset !== undefined || secure.has(tenant);
  const evictions: Eviction[] = [];
  for (const period of lot.periods) {
    const holders = holdersByOffset(tenants, period);
    for (let offset = lot.offset ?? 0; offset <= (lot.offset ?? period - 1); offset++) {
      if ((offset % minorFrameWords) + widthOf(lot) > Math.min(period, minorFrameWords)) continue;
      for (const shift of shiftsOf(lot.footprint, packing.wordBits)) {
        const inTheWay = lot.footprint.masks.flatMap((mask, word) =>
          (holders[offset + word] ?? [])
            .filter((holder) => (holder.mask & (mask << shift)) !== 0)
            .map(({ tenant }) => tenant),
        );
        if (inTheWay.some(immovable)) continue;
        const evicted = new Set(inTheWay);
        const cost = sumOf([...evicted], ({ reward = 0 }) => reward);
        const largest = largestOf(inTheWay, (tenant) => shareOf(tenant.lot, tenant.lot.periods[0]!));
        evictions.push({ spot: { period, offset, shift }, evicted, cost, largest });
      }
    }
  }
  return evictions.sort((a, b) => a.cost - b.cost || a.largest - b.largest);
}

/** For each offset of a period, the tenants that have bits in any of its words. */
function holdersByOffset(
  tenants: readonly Tour[],
  period: number,
): ({ tenant: Tour; mask: number }[] | undefined)[] {
  const holders = new Array<{ tenant: Tour; mask: number }[] | undefined>(period).fill(undefined);
  for (const tenant of tenants) {
    const { lot, spot } = tenant;
    const step = gcd(period, spot.period);
    for (const [word, mask] of lot.footprint.masks.entries()) {
      const holder = { tenant, mask: mask << spot.shift };
      for (let offset = (spot.offset + word) % step; offset < period; offset += step)
        (holders[offset] ??= []).push(holder);
    }
  }
  return holders;
}
