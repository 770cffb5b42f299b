import { lengthsOf, Shape } from '../shapes/shape.ts';
import type { Layout } from './layout.ts';
import { LowestRateSearch } from './lowest-rate.ts';
import type { Prober } from './prober.ts';
import { preferredLayout } from './tie-break.ts';

const ALTERNATIVES = 4;
/** Dozens of lengths can share the lowest bit rate, and would crowd out what the next rates offer. */
const MOST_AT_CHOSEN_RATE = 2;

/** The best layout that a quick search finds at each of a few other minor frame lengths, the cheapest first. */
export async function otherLayouts(prober: Prober, chosen: Layout, provenBound: number): Promise<Layout[]> {
  const layouts: Layout[] = [];
  let lengths = lengthsOf(prober.workload);
  for (let last = chosen; layouts.length < ALTERNATIVES; layouts.push(last)) {
    const { shape, bitRate } = last;
    lengths = lengths.filter((length) => length !== shape.minorFrameWords);
    if (bitRate > chosen.bitRate || layouts.length >= MOST_AT_CHOSEN_RATE) {
      lengths = await needingMoreThan(bitRate, lengths, prober);
      provenBound = bitRate + 1;
    }
    const search = new LowestRateSearch(prober, { lengths, provenBound });
    await search.briefRound();
    if (!search.best) break;
    provenBound = search.lowerBound;
    last = await preferredLayout(prober, search.best, lengths);
  }
  return layouts.sort((a, b) => a.bitRate - b.bitRate);
}

async function needingMoreThan(
  bitRate: number,
  lengths: readonly number[],
  prober: Prober,
): Promise<number[]> {
  const dearer: number[] = [];
  for (const length of lengths) {
    if (prober.deadline.passed) break;
    const shape = new Shape(prober.workload.options, length);
    const ruledOut =
      prober.lowestFit(shape, bitRate, bitRate) === Infinity ||
      (await prober.probe(shape, bitRate, 0)).verdict === 'refuted';
    if (ruledOut) dearer.push(length);
  }
  return dearer;
}
