import type { SolveOptions } from '../../model/options.ts';
import { compareRates, type Rate } from '../../model/rate.ts';
import { workloadOf, type Workload } from '../best/demand/demands.ts';
import { Pace } from '../best/demand/pace.ts';
import { AllowedBitRates } from '../best/shapes/bit-rates.ts';
import { lengthsOf, Shape } from '../best/shapes/shape.ts';
import { WordCount } from '../best/shapes/word-count.ts';
import type { Campaign } from './campaign.ts';

/** Traffic that a flight pays for once if it carries any of the parties that ask for it. */
export interface Charge {
  parties: number[];
  /** In bit/s, by band of rates. To speed a line up is negative in the band that it leaves. */
  traffic: [band: number, amount: number][];
}

interface Speed {
  pace: Pace;
  stream: boolean;
  band: number;
}

/** Rates share bands only where a campaign has more of them than this. */
const MOST_BANDS = 48;
const MOST_TARIFFS = 64;
/** The share of the link that is charged for a word which is faster than the link. */
const TOO_FAST = 64;

/**
 * A quick count of words for any set of parties. A tariff is what one minor frame length charges for each band, as
 * a share of its room, at whatever depth suits each line. A set that overruns every tariff has no map.
 */
export class Gauge {
  /** The likeliest first. */
  readonly tariffs: Float64Array[];
  /** The traffic of every flight. */
  readonly base: Float64Array;
  readonly charges: Charge[] = [];
  /** For each party, the numbers of its charges. */
  readonly chargesOf: number[][];
  /** For each band, the least that any tariff charges. */
  private readonly lowest: Float64Array;

  constructor(campaign: Campaign, options: SolveOptions) {
    // Without its groups and pins a list has every map that it had, so the count stays a proof.
    const parameters = campaign.linesOf([...campaign.parties.keys()]).map(({ group, ...line }) => line);
    const workload = workloadOf({ parameters, options: { ...options, pins: undefined } });
    const speeds = speedsOf(campaign, options);
    const bands = Math.min(MOST_BANDS, speeds.size);
    this.base = new Float64Array(bands);
    const whole = new Float64Array(bands);
    const charges = new Map<string, Map<number, number>>();
    for (const { blocks, footprint, stream } of workload.demands) {
      for (const { members } of blocks) {
        const asks = campaign.asks.get(members[0]!.parameter.name)!;
        let slower: Speed | undefined;
        for (const rate of [...new Set(asks.map(({ line }) => line.rate))].sort(compareRates)) {
          const speed = speeds.get(speedKey(rate, stream))!;
          const askers = asks
            .filter(({ line }) => compareRates(line.rate, rate) >= 0)
            .map(({ party }) => party);
          const key = askers.includes(undefined) ? '' : [...new Set(askers)].join();
          const traffic = charges.get(key) ?? new Map<number, number>();
          charges.set(key, traffic);
          for (const [sign, { band, pace }] of slower
            ? ([
                [1, speed],
                [-1, slower],
              ] as const)
            : ([[1, speed]] as const)) {
            const amount = sign * footprint.weight * pace.approximate;
            traffic.set(band, (traffic.get(band) ?? 0) + amount);
            whole[band]! += amount;
          }
          slower = speed;
        }
      }
    }
    this.chargesOf = campaign.parties.map(() => []);
    for (const [key, traffic] of charges) {
      const parties = key === '' ? [] : key.split(',').map(Number);
      for (const party of parties) this.chargesOf[party]!.push(this.charges.length);
      if (key !== '') this.charges.push({ parties, traffic: [...traffic] });
      else for (const [band, amount] of traffic) this.base[band] = amount;
    }
    this.tariffs = fewest(
      tariffsFor(workload, [...speeds.values()], bands).sort((a, b) => priceOf(whole, a) - priceOf(whole, b)),
    );
    this.lowest = lowestOf(this.tariffs, bands);
  }

  /** A share of the link that this traffic takes at least, in every frame. */
  leastLoadOf(traffic: Float64Array): number {
    return priceOf(traffic, this.lowest);
  }

  /** The least that a party adds to any flight: what nobody else asks for. */
  ownLoadOf(party: number): number {
    const own = this.chargesOf[party]!.map((index) => this.charges[index]!).find(
      ({ parties }) => parties.length === 1,
    );
    const added = (tariff: Float64Array): number =>
      (own?.traffic ?? []).reduce((sum, [band, amount]) => sum + amount * tariff[band]!, 0);
    return Math.min(...this.tariffs.map(added));
  }
}

export function priceOf(traffic: Float64Array, tariff: Float64Array): number {
  let price = 0;
  for (let band = 0; band < traffic.length; band++) price += traffic[band]! * tariff[band]!;
  return price;
}

function speedKey(rate: Rate, stream: boolean): string {
  return `${rate} ${stream}`;
}

function speedsOf({ asks }: Campaign, { wordBits }: SolveOptions): Map<string, Speed> {
  const speeds = new Map<string, Speed>();
  for (const { line } of [...asks.values()].flat()) {
    const stream = line.kind === 'stream';
    const key = speedKey(line.rate, stream);
    if (!speeds.has(key)) speeds.set(key, { pace: new Pace(line.rate, wordBits), stream, band: 0 });
  }
  const ordered = [...speeds.values()].sort((a, b) => a.pace.approximate - b.pace.approximate);
  for (const [index, speed] of ordered.entries())
    speed.band = Math.floor((index * Math.min(MOST_BANDS, speeds.size)) / speeds.size);
  return speeds;
}

function tariffsFor(workload: Workload, speeds: readonly Speed[], bands: number): Float64Array[] {
  const bare = { ...workload, demands: [] };
  const [allowed, count] = [new AllowedBitRates(bare), new WordCount(bare)];
  return lengthsOf(bare).flatMap((length) => {
    const shape = new Shape(workload.options, length);
    const [bitRate, room] = [allowed.highest(shape, allowed.top), count.roomIn(length)];
    if (bitRate === 0 || room === 0) return [];
    const tariff = new Float64Array(bands).fill(Infinity);
    for (const { pace, stream, band } of speeds) {
      const period = stream
        ? bitRate / pace.approximate
        : (shape.periods[shape.indexWithin(pace.periodAt(bitRate))] ?? 0);
      tariff[band] = Math.min(tariff[band]!, Math.min(TOO_FAST, 1 / period / room) / pace.approximate);
    }
    return [tariff];
  });
}

/** Drops each tariff that an earlier one undercuts in every band. If too many are left, the last stands for the rest. */
function fewest(tariffs: readonly Float64Array[]): Float64Array[] {
  const kept: Float64Array[] = [];
  for (const tariff of tariffs) {
    if (!kept.some((other) => other.every((price, band) => price <= tariff[band]!))) kept.push(tariff);
  }
  const rest = kept.splice(MOST_TARIFFS);
  return rest.length > 0 ? [...kept, lowestOf(rest, rest[0]!.length)] : kept;
}

function lowestOf(tariffs: readonly Float64Array[], bands: number): Float64Array {
  return Float64Array.from({ length: bands }, (_, band) =>
    tariffs.reduce((least, tariff) => Math.min(least, tariff[band]!), Infinity),
  );
}
