import { lengthsOf } from '../shapes/shape.ts';
import type { Layout } from './layout.ts';
import { LowestRateSearch } from './lowest-rate.ts';
import type { Prober } from './prober.ts';
import { preferredLayout } from './tie-break.ts';

const ALTERNATIVES = 4;
const MOST_ATTEMPTS = 400;

/** The best layout that a quick search finds at each of a few other minor frame lengths, the cheapest first. */
export async function otherLayouts(prober: Prober, chosen: Layout, provenBound: number): Promise<Layout[]> {
  const layouts: Layout[] = [];
  const lastAttempt = prober.attempts + MOST_ATTEMPTS;
  let lengths = lengthsOf(prober.workload);
  for (let last = chosen; layouts.length < ALTERNATIVES; layouts.push(last)) {
    const taken = last.shape.minorFrameWords;
    lengths = lengths.filter((length) => length !== taken);
    const search = new LowestRateSearch(prober, { lengths, provenBound });
    await search.round(() => prober.deadline.passed || prober.attempts > lastAttempt);
    if (!search.best) break;
    provenBound = search.lowerBound;
    last = await preferredLayout(prober, search.best, [search.best.shape.minorFrameWords]);
  }
  return layouts.sort((a, b) => a.bitRate - b.bitRate);
}
