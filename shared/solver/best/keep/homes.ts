import { placementsByName, type DataCycleMap, type Placement } from '../../../model/map.ts';
import { sumOf } from '../../integers.ts';
import type { Block } from '../demand/blocks.ts';
import type { Demand } from '../demand/demands.ts';
import type { Arrangement } from '../placement/greedy.ts';
import type { Spot } from '../placement/grid.ts';
import type { Tour } from '../placement/tour-program.ts';
import type { Seat } from '../search/layout.ts';
import { widthOf, worthOf, type Lot, type Packing } from '../shapes/lots.ts';

/** A spot that a block had in the kept map and may still use. `reward` is the parameters that staying leaves unmoved. */
export interface Home extends Tour {
  block: Block;
  reward: number;
}

export function homesIn(kept: DataCycleMap, packing: Packing): Home[] {
  const earlier = placementsByName(kept.placements);
  return packing.lots.flatMap((lot) =>
    lot.demands.flatMap((demand) =>
      demand.blocks.flatMap((block) =>
        demand.stream
          ? streamHomes(lot, block, earlier, packing)
          : blockHome(lot, demand, block, earlier, packing),
      ),
    ),
  );
}

type Earlier = ReadonlyMap<string, readonly Placement[]>;

/** A group that gained or lost members stays where the most of its old ones do. */
function blockHome(lot: Lot, demand: Demand, block: Block, earlier: Earlier, packing: Packing): Home[] {
  const longest = demand.pace.periodAt(packing.bitRate);
  const homes = new Map<string, Home>();
  for (const { parameter, word, bitOffset } of block.members) {
    const [before, ...others] = earlier.get(parameter.name) ?? [];
    if (!before || others.length > 0) continue;
    const spot = spotOf(
      { ...before, word: before.word - word, bitOffset: before.bitOffset - bitOffset },
      lot,
      packing,
    );
    if (!spot || (demand.exact ? spot.period !== longest : spot.period > longest)) continue;
    const home = homes.get(keyOf(spot)) ?? { lot, block, spot, reward: 0 };
    homes.set(keyOf(spot), { ...home, reward: home.reward + 1 });
  }
  return [...homes.values()].sort((a, b) => b.reward - a.reward).slice(0, 1);
}

function streamHomes(lot: Lot, block: Block, earlier: Earlier, packing: Packing): Home[] {
  const before = earlier.get(block.members[0]!.parameter.name) ?? [];
  const spots = before.flatMap((placement) => spotOf(placement, lot, packing) ?? []);
  const samples = sumOf(spots, ({ period }) => worthOf(lot, period, packing.shape.majorFrameWords));
  if ((block.exact || !packing.shape.streamsTakeAnyCount) && samples > lot.count) return [];
  return spots.map((spot) => ({ lot, block, spot, reward: 1 / spots.length }));
}

/** Undefined unless the placement is evenly spaced, and one that this lot's pieces could have. */
function spotOf(placement: Placement, lot: Lot, { shape, wordBits }: Packing): Spot | undefined {
  const { word, frame, bitOffset: shift, wordInterval, frameInterval } = placement;
  const { minorFrameWords } = shape;
  const spot = { period: wordInterval * frameInterval, offset: frame * minorFrameWords + word, shift };
  const even =
    shape.periods.includes(spot.period) && (frameInterval === 1 || wordInterval === minorFrameWords);
  const inside = word >= 0 && word + widthOf(lot) <= wordInterval && frame < frameInterval;
  const shiftable =
    shift === 0 || (lot.footprint.floating && shift > 0 && shift + lot.footprint.bits <= wordBits);
  return even && inside && shiftable && spot.offset === (lot.offset ?? spot.offset) ? spot : undefined;
}

function keyOf({ period, offset, shift }: Spot): string {
  return `${period} ${offset} ${shift}`;
}

/** The homes that an arrangement uses. */
export function homesKept(arrangement: Arrangement, homes: readonly Home[]): Home[] {
  const unclaimed = new Map([...arrangement].map(([lot, spots]) => [lot, new Set(spots.map(keyOf))]));
  return homes.filter(({ lot, spot }) => unclaimed.get(lot)?.delete(keyOf(spot)));
}

/** Gives each block its home if the arrangement has that spot, and the other spots to the other blocks. */
export function seatsNearHomes(arrangement: Arrangement, homes: readonly Home[]): Seat[] {
  const stays = new Map(homesKept(arrangement, homes).map(({ block, spot }) => [block, spot]));
  return [...arrangement].flatMap(([lot, spots]) => {
    const seats = lot.demands.flatMap((demand) => demand.blocks.map((block) => ({ demand, block })));
    if (lot.role === 'stream') return [{ ...seats[0]!, spots }];
    const taken = new Set(seats.flatMap(({ block }) => (stays.has(block) ? keyOf(stays.get(block)!) : [])));
    const free = spots.filter((spot) => !taken.has(keyOf(spot)));
    let next = 0;
    return seats.map((seat) => ({ ...seat, spots: [stays.get(seat.block) ?? free[next++]!] }));
  });
}
