import { syncWordsOf } from '../../../model/options.ts';
import { sumOf } from '../../integers.ts';
import type { Deadline } from '../budget.ts';
import { withFrameIdAt, type Workload } from '../demand/demands.ts';
import { wholeWords } from '../demand/footprint.ts';
import { gridOf, type Arrangement } from '../placement/greedy.ts';
import { packingOf, widthOf, type Lot, type Packing } from '../shapes/lots.ts';
import { decide } from './decide.ts';
import { frameIdWordOf, type Layout } from './layout.ts';
import { Merits } from './merit.ts';

/** A lane this wide takes a 64-bit sample in 16-bit words, so no slower lane is needed. */
const AMPLE_WIDTH = 4;
const MOST_TRIES = 12;

/**
 * Empty words at the end of the minor frame cannot take a later parameter that repeats within it. So this places
 * the list again around empty lanes: as wide as the room allows at the shortest of its periods, then wider ones at
 * longer periods. The lanes take later parameters at those periods and at every multiple of them.
 */
export async function withRoomInLanes(
  workload: Workload,
  found: Layout,
  deadline: Deadline,
): Promise<Layout> {
  const { shape, bitRate } = found;
  const idFirst = frameIdWordOf(found.arrangement) === syncWordsOf(workload.options);
  const merits = new Merits(workload, bitRate);
  const { asAsked } = merits.of(found);
  const held = asAsked === merits.atBest(shape).asAsked ? merits.heldAsAsked(shape) : workload;
  const packing = packingOf(idFirst ? withFrameIdAt(held, 1) : held, shape, bitRate);
  const room = shape.majorFrameWords - gridOf(packing, found.arrangement).usedWords;
  const inUse = new Set(
    [...found.arrangement.values()].flatMap((spots) => spots.map(({ period }) => period)),
  );
  const lanes: Lot[] = [];
  let { arrangement } = found;
  let tries = 0;
  for (const period of [...inUse].filter((period) => period < shape.minorFrameWords).sort((a, b) => a - b)) {
    const toBeat = lanes.length > 0 ? widthOf(lanes.at(-1)!) : 0;
    if (toBeat >= AMPLE_WIDTH) break;
    const widest = Math.floor(((room - wordsIn(lanes, packing)) * period) / shape.majorFrameWords);
    for (const width of new Set([widest, widest - 1, Math.floor(widest / 2), toBeat + 1])) {
      if (width <= toBeat || width > widest || tries++ >= MOST_TRIES || deadline.passed) continue;
      const footprint = wholeWords(width, packing.wordBits);
      const lane: Lot = { role: 'reserved', footprint, count: 1, periods: [period], demands: [] };
      const around = await arrangeAround([...lanes, lane], packing, deadline);
      if (!around || merits.of({ ...found, arrangement: around }).asAsked < asAsked) continue;
      lanes.push(lane);
      arrangement = around;
      break;
    }
  }
  return { shape, bitRate, arrangement };
}

function wordsIn(lanes: readonly Lot[], { shape }: Packing): number {
  return sumOf(lanes, (lane) => (widthOf(lane) * shape.majorFrameWords) / lane.periods[0]!);
}

async function arrangeAround(
  lanes: readonly Lot[],
  packing: Packing,
  deadline: Deadline,
): Promise<Arrangement | undefined> {
  // A lane's words count towards the spare share.
  const usableWords = Math.min(packing.shape.majorFrameWords, packing.usableWords + wordsIn(lanes, packing));
  const lots = [...packing.lots, ...lanes];
  const verdict = await decide({ ...packing, usableWords, lots }, 0, deadline);
  if (typeof verdict === 'string') return undefined;
  for (const lane of lanes) verdict.delete(lane);
  return verdict;
}
