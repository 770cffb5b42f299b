import { sumOf } from '../../integers.ts';
import { gridOf, placeGreedily, taskFor, type Arrangement, type Task } from '../placement/greedy.ts';
import type { Grid } from '../placement/grid.ts';
import { STYLES } from '../placement/style.ts';
import type { Tour } from '../placement/tour-program.ts';
import { worthOf, type Lot, type Packing } from '../shapes/lots.ts';

/** Some of a packing's pieces in their spots. Those at home carry a reward, which is lost if they move. */
export class Tenancy {
  constructor(
    readonly packing: Packing,
    readonly tenants: readonly Tour[],
  ) {}

  get arrangement(): Arrangement {
    const arrangement: Arrangement = new Map(this.packing.lots.map((lot) => [lot, []]));
    for (const { lot, spot } of this.tenants) arrangement.get(lot)!.push(spot);
    return arrangement;
  }

  get grid(): Grid {
    return gridOf(this.packing, this.arrangement);
  }

  /** How many pieces of each lot still have no spot. */
  get homeless(): Map<Lot, number> {
    const { majorFrameWords } = this.packing.shape;
    const counts = [...this.arrangement].map(([lot, spots]): [Lot, number] => [
      lot,
      lot.count - sumOf(spots, ({ period }) => worthOf(lot, period, majorFrameWords)),
    ]);
    return new Map(counts.filter(([, count]) => count > 0));
  }

  with(added: Arrangement): Tenancy {
    const tenants = [...added].flatMap(([lot, spots]) => spots.map((spot) => ({ lot, spot })));
    return new Tenancy(this.packing, [...this.tenants, ...tenants]);
  }

  /** Puts as many homeless pieces as it can into free room, moving nobody. */
  filled(styles = STYLES): Tenancy {
    const tasks = [...this.homeless].map(([lot, count]) => taskFor(lot, lot.periods[0], count));
    let best: { added: Arrangement; missedShare: number } | undefined;
    for (const style of styles) {
      const added: Arrangement = new Map();
      const missedShare = sumOf(placeGreedily(this.grid, added, tasks, style, false), shareOf);
      if (!best || missedShare < best.missedShare) best = { added, missedShare };
      if (missedShare === 0) break;
    }
    return this.with(best!.added);
  }
}

function shareOf({ lot, count, period }: Task): number {
  return (count * lot.footprint.bits) / period;
}
