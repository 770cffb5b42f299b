import { depthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import type { Layout } from './layout.ts';
import type { Prober } from './prober.ts';

const ALTERNATIVES = 4;
/** Dozens of lengths can share the lowest bit rate, and would crowd out what the next rates offer. */
const MOST_AT_CHOSEN_RATE = 2;
const MOST_FAILURES = 24;

/**
 * Layouts at a few other minor frame lengths, which fill the list of alternatives beside those `offered`. It takes
 * lengths in the order of their floors, and passes over any that it cannot place there: to find out how much more such
 * a length needs would take several times as long as the search for the map itself.
 */
export async function otherLayouts(
  prober: Prober,
  chosen: Layout,
  offered: readonly Layout[],
): Promise<Layout[]> {
  const { workload, allowed, deadline } = prober;
  const shown = [chosen, ...offered];
  const hasRoomAt = (bitRate: number): boolean =>
    shown.filter((layout) => layout.bitRate === bitRate).length <=
    (bitRate === chosen.bitRate ? MOST_AT_CHOSEN_RATE : 0);
  const top = Math.min(allowed.top, 2 * chosen.bitRate);
  const candidates = lengthsOf(workload)
    .filter((length) => shown.every(({ shape }) => shape.minorFrameWords !== length))
    .map((length) => new Shape(workload.options, length))
    .map((shape) => ({ shape, floor: prober.lowestFit(shape, chosen.bitRate, top) }))
    .filter(({ floor }) => floor < Infinity)
    .sort((a, b) => a.floor - b.floor || b.shape.minorFrameWords - a.shape.minorFrameWords);

  let failures = 0;
  for (const { shape: length, floor } of candidates) {
    if (shown.length > ALTERNATIVES || failures >= MOST_FAILURES || deadline.passed) break;
    const roomy = hasRoomAt(floor) && bestDepth(prober, length.minorFrameWords, floor, top);
    if (!roomy || !hasRoomAt(roomy.bitRate)) continue;
    const { verdict } = await prober.probe(roomy.shape, roomy.bitRate, 0);
    if (typeof verdict === 'string') failures++;
    else shown.push(verdict);
  }
  return shown.slice(1 + offered.length);
}

/** The lowest bit rate at which the length's words add up at some depth, and the fewest frames that do it. */
function bestDepth(
  prober: Prober,
  length: number,
  floor: number,
  top: number,
): Pick<Layout, 'shape' | 'bitRate'> | undefined {
  let best: Pick<Layout, 'shape' | 'bitRate'> | undefined;
  for (const depth of depthsOf(prober.workload)) {
    const shape = new Shape(prober.workload.options, length, depth);
    const bitRate = prober.lowestFit(shape, floor, best ? best.bitRate - 1 : top);
    if (bitRate < Infinity) best = { shape, bitRate };
    if (bitRate === floor) break;
  }
  return best;
}
