import { syncWordsOf } from '../../../model/options.ts';
import type { Deadline } from '../budget.ts';
import { withFrameIdAt, type Workload } from '../demand/demands.ts';
import { wholeWords } from '../demand/footprint.ts';
import { gridOf } from '../placement/greedy.ts';
import { packingOf, type Lot } from '../shapes/lots.ts';
import { decide } from './decide.ts';
import { frameIdWordOf, type Layout } from './layout.ts';

/** The part of the room that is kept free at a short period. The rest is adjacent columns, for wide parameters. */
const SHARE_IN_LANE = 0.5;
const MOST_PERIODS_TRIED = 3;

/**
 * Empty columns side by side cannot take a later parameter that repeats within the minor frame. So this places
 * the list again around an empty lane at the shortest of its periods that the room allows, if it can.
 */
export async function withLaneKeptFree(
  workload: Workload,
  layout: Layout,
  deadline: Deadline,
): Promise<Layout> {
  const { shape, bitRate, arrangement: found } = layout;
  const idFirst = frameIdWordOf(found) === syncWordsOf(workload.options);
  const packing = packingOf(idFirst ? withFrameIdAt(workload, 1) : workload, shape, bitRate);
  const { lots, wordBits } = packing;
  const { majorFrameWords, minorFrameWords } = shape;
  const room = 1 - gridOf(packing, found).usedWords / majorFrameWords;
  const inUse = new Set([...found.values()].flatMap((spots) => spots.map(({ period }) => period)));
  const periods = [...inUse]
    .filter((period) => period < minorFrameWords && period * room >= 1)
    .sort((a, b) => a - b);
  for (const period of periods.slice(0, MOST_PERIODS_TRIED)) {
    for (const width of new Set([Math.max(1, Math.floor(period * room * SHARE_IN_LANE)), 1])) {
      const lane: Lot = {
        role: 'reserved',
        footprint: wholeWords(width, wordBits),
        count: 1,
        periods: [period],
        demands: [],
      };
      const usableWords = Math.min(majorFrameWords, packing.usableWords + (width * majorFrameWords) / period);
      const verdict = await decide({ ...packing, usableWords, lots: [...lots, lane] }, 0, deadline);
      if (typeof verdict === 'string') continue;
      verdict.delete(lane);
      return { ...layout, arrangement: verdict };
    }
  }
  return layout;
}
