import { CLASS_LIMITS } from '../../model/irig.ts';
import type { Parameter } from '../../model/parameter.ts';
import { lowestRateOf } from '../../model/priority.ts';
import { compareRates, highestRate, type Rate } from '../../model/rate.ts';
import type { Block } from '../best/demand/blocks.ts';
import type { Demand, Workload } from '../best/demand/demands.ts';
import { Pace } from '../best/demand/pace.ts';
import { tierOf } from './score.ts';

/** Some lines of a block, all of one priority, that reach their full rate at one level. */
interface Share {
  tier: number;
  lines: number;
  /** -1 if no level gives it. */
  fullAt: number;
}

/** Blocks that offer the same choice: to stay on the ground, or to fly at one of a few rates, which are its levels. */
export interface Kind {
  blocks: Block[];
  /** For its footprint, its pin, and whether it is exact or a stream. */
  demand: Demand;
  /** For each level, the slowest first. */
  paces: Pace[];
  shares: Share[];
  mustFly: boolean;
  /** Equal for kinds that differ in nothing but their rates. */
  family: number;
}

/** What the engineer and the encoder add to the lines' own priorities. */
export interface Standing {
  /** The list's own lines. Any other parameter stands in for words of the encoder's, and must fly. */
  listed: ReadonlySet<string>;
  protect: ReadonlySet<string>;
}

export function lowestRateUnder({ protect }: Standing, parameter: Parameter): Rate {
  return protect.has(parameter.name) ? parameter.rate : lowestRateOf(parameter);
}

export function mustFly({ listed, protect }: Standing, { members, pin }: Block): boolean {
  return (
    pin !== undefined ||
    members.some(
      ({ parameter }) => tierOf(parameter) < 0 || protect.has(parameter.name) || !listed.has(parameter.name),
    )
  );
}

/** The rates worth flying a block at, the slowest first. An exact line flies at its rate or its lowest, and no other. */
export function levelsOf(standing: Standing, { members }: Block): Rate[] {
  const lines = members.map(({ parameter }) => parameter);
  const lowest = lines.map((line) => lowestRateUnder(standing, line));
  const floor = highestRate(lowest);
  return [...new Set([floor, ...lines.map(({ rate }) => rate)])]
    .filter((level) => compareRates(level, floor) >= 0)
    .filter((level) => lines.every(({ exact, rate }, at) => !exact || level === rate || level === lowest[at]))
    .sort(compareRates);
}

/** -1 if no level gives the line its full rate. */
export function fullLevelOf(levels: readonly Rate[], { rate }: Parameter): number {
  return levels.findIndex((level) => compareRates(level, rate) >= 0);
}

function sharesOf({ listed }: Standing, { members }: Block, levels: readonly Rate[]): Share[] {
  const shares: Share[] = [];
  for (const { parameter } of members) {
    const tier = tierOf(parameter);
    if (tier < 0 || !listed.has(parameter.name)) continue;
    const fullAt = fullLevelOf(levels, parameter);
    const share = shares.find((other) => other.tier === tier && other.fullAt === fullAt);
    if (share) share.lines++;
    else shares.push({ tier, lines: 1, fullAt });
  }
  return shares.sort((a, b) => a.tier - b.tier || a.fullAt - b.fullAt);
}

export function kindsOf({ demands, options, majorFramePace }: Workload, standing: Standing): Kind[] {
  const paces = new Map<Rate, Pace>();
  const paceOf = (rate: Rate, exact: boolean): Pace => {
    if (!paces.has(rate)) paces.set(rate, new Pace(rate, options.wordBits));
    const pace = paces.get(rate)!;
    return !exact && majorFramePace && majorFramePace.fasterFirst(pace) < 0 ? majorFramePace : pace;
  };
  const families = new Map<string, number>();
  const kinds = new Map<string, Kind>();
  for (const [index, demand] of demands.entries()) {
    const { footprint, exact, stream, pin } = demand;
    for (const block of demand.blocks) {
      const barred = stream && !CLASS_LIMITS[options.formatClass].allowsStreams;
      const levels = barred ? [] : levelsOf(standing, block);
      const shares = sharesOf(standing, block, levels);
      const must = mustFly(standing, block);
      const own = stream || pin ? `#${index}` : exact || levels.length > 2 ? levels : levels.length;
      const family = JSON.stringify([footprint.key, exact, must, shares, own]);
      if (!families.has(family)) families.set(family, families.size);
      const key = `${family} ${levels.join()}`;
      if (kinds.get(key)?.blocks.push(block)) continue;
      kinds.set(key, {
        blocks: [block],
        demand,
        paces: levels.map((rate) => paceOf(rate, exact)),
        shares,
        mustFly: must,
        family: families.get(family)!,
      });
    }
  }
  return [...kinds.values()];
}
