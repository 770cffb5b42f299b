import { sumOf } from '../../integers.ts';
import { Budget, type Deadline } from '../budget.ts';
import { emptyGrid, leavesSpare, type Arrangement } from '../placement/greedy.ts';
import { chooseTours, type Tour, type TourLimits } from '../placement/tour-program.ts';
import { decide, type Verdict } from '../search/decide.ts';
import type { Packing } from '../shapes/lots.ts';
import { evictUntilHoused } from './eviction.ts';
import { homesKept, type Home } from './homes.ts';
import { Tenancy } from './tenancy.ts';

const MOST_ENTRIES = 40_000;
const MOST_NODES = 2_000;
const MOST_EVICTION_TRIALS = 5_000;
const QUICK_EVICTION_TRIALS = 50;

/** An arrangement of the packing that leaves as many pieces at home as it can find a way to. */
export async function arrangeNearHomes(
  packing: Packing,
  homes: readonly Home[],
  deadline: Deadline,
  onEarlyFind: (arrangement: Arrangement) => void,
): Promise<Verdict> {
  if (packing.lots.some(({ periods }) => periods.length === 0)) return 'refuted';
  const limits = (): TourLimits => ({
    entries: MOST_ENTRIES,
    nodes: MOST_NODES,
    seconds: deadline.secondsLeft,
  });
  const settled = settle(packing, homes);
  const nobodyDisplaced = settled.tenants.filter(({ reward }) => reward).length === homes.length;
  const filled = settled.filled();
  if (nobodyDisplaced && isWhole(filled)) return filled.arrangement;

  let afresh = await decide(packing, 0, deadline);
  if (afresh === 'refuted') return afresh;
  const found = [filled];
  if (!isWhole(filled)) {
    const added = await chooseTours(packing, { counts: settled.homeless, grid: settled.grid }, limits());
    const fitted = typeof added === 'string' ? undefined : settled.with(added);
    if (fitted && nobodyDisplaced && isWhole(fitted)) return fitted.arrangement;
    found.push(fitted ?? evictUntilHoused(filled, new Budget(MOST_EVICTION_TRIALS, deadline)) ?? filled);
  }
  const arrangements = found.filter(isWhole).map(({ arrangement }) => arrangement);

  // HiGHS can overrun the time limit, and then only what was reported survives.
  const early = arrangements[0] ?? afresh;
  if (typeof early !== 'string') onEarlyFind(early);

  const counts = new Map(packing.lots.map((lot) => [lot, lot.count]));
  const exact = await chooseTours(packing, { counts, grid: emptyGrid(packing), rewarded: homes }, limits());
  if (exact === 'refuted') return exact;
  if (exact !== 'unknown' && leavesSpare(packing, exact)) arrangements.push(exact);
  for (let effort = 1; arrangements.length === 0 && afresh === 'unknown' && !deadline.passed; effort++) {
    afresh = await decide(packing, effort, deadline);
  }
  if (typeof afresh !== 'string') arrangements.push(afresh);
  const unmoved = (arrangement: Arrangement): number =>
    sumOf(homesKept(arrangement, homes), ({ reward }) => reward);
  return arrangements.sort((a, b) => unmoved(b) - unmoved(a))[0] ?? afresh;
}

/**
 * A brief try, with no proofs. Homes that sample faster than needed may not leave enough room, so its second go
 * gives those up.
 */
export function fillAroundHomes(
  packing: Packing,
  homes: readonly Home[],
  deadline: Deadline,
): Arrangement | undefined {
  const thrifty = homes.filter(({ lot, spot }) => spot.period === lot.periods[0]);
  for (const some of [homes, thrifty]) {
    const tenancy = evictUntilHoused(
      settle(packing, some).filled(),
      new Budget(QUICK_EVICTION_TRIALS, deadline),
    );
    if (tenancy && isWhole(tenancy)) return tenancy.arrangement;
  }
  return undefined;
}

function isWhole(tenancy: Tenancy): boolean {
  return tenancy.homeless.size === 0 && leavesSpare(tenancy.packing, tenancy.arrangement);
}

/** The sync and the pins in their places, and then everyone whose home is still free. */
function settle(packing: Packing, homes: readonly Home[]): Tenancy {
  const grid = emptyGrid(packing);
  const tenants: Tour[] = [];
  const moveIn = (tour: Tour): boolean => {
    const fits = grid.fits(tour.spot, tour.lot.footprint.masks);
    if (fits) grid.take(tour.spot, tour.lot.footprint.masks);
    if (fits) tenants.push(tour);
    return fits;
  };
  const homeOfLot = new Map(homes.map((home) => [home.lot, home]));
  for (const lot of packing.lots) {
    const { offset } = lot;
    if (offset === undefined) continue;
    const home = homeOfLot.get(lot);
    if (!home || !moveIn(home))
      lot.periods.some((period) => moveIn({ lot, spot: { period, offset, shift: 0 } }));
  }
  for (const home of homes) if (home.lot.offset === undefined) moveIn(home);
  return new Tenancy(packing, tenants);
}
