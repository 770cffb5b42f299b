import { MAX_MINOR_FRAMES } from '../../../model/irig.ts';
import type { DataCycleMap } from '../../../model/map.ts';
import { formatCount, formatNumber } from '../../../model/number-text.ts';
import { syncWordsOf, topBitRateOf } from '../../../model/options.ts';
import type { Problem, ProgressListener } from '../../../model/outcome.ts';
import type { Deadline } from '../budget.ts';
import { workloadOf, type Workload } from '../demand/demands.ts';
import type { Arrangement } from '../placement/greedy.ts';
import type { Verdict } from '../search/decide.ts';
import { mapOf, type Layout, type Seat } from '../search/layout.ts';
import { LowestRateSearch } from '../search/lowest-rate.ts';
import { Prober } from '../search/prober.ts';
import { AllowedBitRates } from '../shapes/bit-rates.ts';
import { packingOf } from '../shapes/lots.ts';
import { depthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import { WordCount } from '../shapes/word-count.ts';
import { KEEP_EVERY_BIT, withFrameIdOf, withMarksOf, withoutIdLike, withSyncOf } from './carried-over.ts';
import { arrangeNearHomes } from './fewest-moves.ts';
import { homesIn, seatsNearHomes, type Home } from './homes.ts';
import { isTakenPlace, stillTaken, withTakenPlaces } from './taken-words.ts';

/** A map in the kept frame, or why there is none, as the end of a sentence. */
export type KeptFrame = { map: DataCycleMap } | { obstacle: string };

export async function solveInKeptFrame(
  given: Problem,
  kept: DataCycleMap,
  deadline: Deadline,
  onProgress?: ProgressListener,
): Promise<KeptFrame> {
  const { options } = given;
  if (kept.wordBits !== options.wordBits)
    return { obstacle: `it has ${kept.wordBits}-bit words, not ${options.wordBits}-bit` };
  const asked = { ...given, options: withSyncOf(kept, options) };
  if (kept.syncWords !== syncWordsOf(asked.options))
    return { obstacle: 'its sync pattern has another length' };
  const problem = withoutIdLike(kept, asked);
  // Only an imported format can run at a fraction of a bit a second.
  const bitRate = Math.ceil(kept.bitRate);
  const workload = workloadOf(withTakenPlaces(problem, kept, bitRate), KEEP_EVERY_BIT);
  const shape = new Shape(options, kept.minorFrameWords, Math.min(kept.minorFrames, MAX_MINOR_FRAMES));
  const obstacle = obstacleTo(kept, shape, bitRate, new Prober(workload, deadline));
  if (obstacle) return { obstacle };

  const mapFor = (arrangement: Arrangement, homes: Home[], lowerBound: number): DataCycleMap =>
    mapInKeptFrame(
      problem,
      kept,
      { shape, bitRate, arrangement },
      lowerBound,
      seatsNearHomes(arrangement, homes),
    );
  const arrange = async (wanted: Workload): Promise<[Verdict, Home[]]> => {
    const packing = packingOf(wanted, shape, bitRate);
    const homes = homesIn(kept, packing);
    const report = (early: Arrangement): void =>
      onProgress?.({ map: mapFor(early, homes, 0), lowerBound: 0 });
    return [await arrangeNearHomes(packing, homes, deadline, report), homes];
  };
  const withIdInPlace = withFrameIdOf(kept, workload);
  let [arrangement, homes] = await arrange(withIdInPlace);
  // Moving the frame ID is a smaller change than a new frame.
  if (arrangement === 'refuted' && withIdInPlace !== workload && !problem.options.frameIdWord) {
    [arrangement, homes] = await arrange(workload);
  }
  if (arrangement === 'refuted') return { obstacle: 'the parameters cannot all be evenly spaced in it' };
  if (arrangement === 'unknown')
    return { obstacle: 'no way to fit the parameters into it was found in time' };

  let lowerBound = bitRate;
  for (const each of new Set([asked, problem]))
    lowerBound = Math.min(lowerBound, await boundBelow(each, bitRate, deadline));
  return { map: mapFor(arrangement, homes, lowerBound) };
}

/** The stand-ins for taken places go, and what the kept map's frame has besides its parameters comes back. */
export function mapInKeptFrame(
  problem: Problem,
  kept: DataCycleMap,
  layout: Layout,
  lowerBound: number,
  seats: Seat[],
): DataCycleMap {
  const own = seats.filter(({ block }) => !isTakenPlace(block.members[0]!.parameter));
  const map = withMarksOf(kept, mapOf(problem, layout, lowerBound, own));
  const takenWords = stillTaken(kept, problem);
  return takenWords.length > 0 ? { ...map, takenWords } : map;
}

/** The bound that one round of the search proves, up to this bit rate, with no regard to the kept map. */
export async function boundBelow(problem: Problem, bitRate: number, deadline: Deadline): Promise<number> {
  const options = { ...problem.options, maxBitRate: bitRate - 1 };
  const search = new LowestRateSearch(new Prober(workloadOf({ ...problem, options }), deadline));
  await search.round(() => deadline.passed);
  return Math.min(bitRate, search.lowerBound);
}

/**
 * The multiple of the kept depth that leaves the most room, if one leaves more. Every kept placement still holds
 * there, at the same bit rate, while slow parameters need less of the link.
 */
export function roomierDepth(workload: Workload, kept: DataCycleMap): number | undefined {
  const [count, allowed] = [new WordCount(workload), new AllowedBitRates(workload)];
  const bitRate = Math.ceil(kept.bitRate);
  const [roomiest] = depthsOf(workload)
    .filter((depth) => depth % kept.minorFrames === 0)
    .map((depth) => new Shape(workload.options, kept.minorFrameWords, depth))
    .filter((shape) => allowed.lowest(shape, bitRate, bitRate) === bitRate)
    .map((shape) => ({ depth: shape.minorFrames, share: count.payloadShare(shape, bitRate) }))
    .sort((a, b) => a.share - b.share || a.depth - b.depth);
  return roomiest?.depth === kept.minorFrames ? undefined : roomiest?.depth;
}

function obstacleTo(
  kept: DataCycleMap,
  shape: Shape,
  bitRate: number,
  { workload, allowed, count }: Prober,
): string | undefined {
  const { options } = workload;
  if (!lengthsOf(workload).includes(kept.minorFrameWords)) {
    return `the class, a pin or another option rules out a minor frame of ${formatCount(kept.minorFrameWords, 'word')}`;
  }
  if (!depthsOf(workload).includes(kept.minorFrames))
    return `it has ${formatCount(kept.minorFrames, 'minor frame')}`;
  if (bitRate > topBitRateOf(options))
    return `its ${formatNumber(bitRate)} bit/s is above the top rate of ${formatNumber(topBitRateOf(options))}`;
  if (allowed.lowest(shape, bitRate, bitRate) !== bitRate) {
    return `an option or an exact rate rules out its ${formatNumber(bitRate)} bit/s`;
  }
  if (count.fits(shape, bitRate)) return undefined;
  const excess = count.payloadShare(shape, bitRate) - count.roomIn(shape.minorFrameWords);
  if (excess === Infinity) return 'a parameter is faster than its words';
  const words = formatCount(Math.max(1, Math.round(excess * shape.majorFrameWords)), 'word');
  return excess <= (options.sparePercent ?? 0) / 100
    ? `the parameters need ${words} of the ${options.sparePercent}% that must stay spare; lower the spare share to let them use it`
    : `the parameters need ${words} more than its major frame has free`;
}
