import { diffMaps } from '../../../analysis/diff.ts';
import { irigWord, MAX_MINOR_FRAMES, MAX_SYNC_BITS, MIN_SYNC_BITS } from '../../../model/irig.ts';
import type { DataCycleMap } from '../../../model/map.ts';
import { formatCount, formatNumber } from '../../../model/number-text.ts';
import { syncWordsOf, type SolveOptions } from '../../../model/options.ts';
import type { Problem, ProgressListener } from '../../../model/outcome.ts';
import type { Deadline } from '../budget.ts';
import { withFrameIdAt, workloadOf, type Workload } from '../demand/demands.ts';
import type { Arrangement } from '../placement/greedy.ts';
import type { Verdict } from '../search/decide.ts';
import { mapOf } from '../search/layout.ts';
import { LowestRateSearch } from '../search/lowest-rate.ts';
import { Prober } from '../search/prober.ts';
import { AllowedBitRates } from '../shapes/bit-rates.ts';
import { packingOf } from '../shapes/lots.ts';
import { depthsOf, lengthsOf, Shape } from '../shapes/shape.ts';
import { WordCount } from '../shapes/word-count.ts';
import { arrangeNearHomes, fillAroundHomes } from './fewest-moves.ts';
import { homesIn, seatsNearHomes, type Home } from './homes.ts';

/** A sample that once shared its word may sit at any bit of it, even when nothing in the list could share it now. */
const KEEP_EVERY_BIT = { roundUp: false };

/** A map in the kept frame, or why there is none, as the end of a sentence. */
export type KeptFrame = { map: DataCycleMap } | { obstacle: string };

export async function solveInKeptFrame(
  given: Problem,
  kept: DataCycleMap,
  deadline: Deadline,
  onProgress?: ProgressListener,
): Promise<KeptFrame> {
  const problem = { ...given, options: withSyncOf(kept, given.options) };
  const workload = workloadOf(problem, KEEP_EVERY_BIT);
  const prober = new Prober(workload, deadline);
  const shape = new Shape(
    workload.options,
    kept.minorFrameWords,
    Math.min(kept.minorFrames, MAX_MINOR_FRAMES),
  );
  // Only an imported format can run at a fraction of a bit a second.
  const bitRate = Math.ceil(kept.bitRate);
  const obstacle = obstacleTo(kept, shape, bitRate, prober);
  if (obstacle) return { obstacle };

  const mapFor = (arrangement: Arrangement, homes: Home[], lowerBound: number): DataCycleMap =>
    withMarksOf(
      kept,
      mapOf(problem, { shape, bitRate, arrangement }, lowerBound, seatsNearHomes(arrangement, homes)),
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

  const search = new LowestRateSearch(prober);
  search.offer({ shape, bitRate, arrangement });
  await search.round(() => deadline.passed);
  return { map: mapFor(arrangement, homes, search.lowerBound) };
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

/** The ground station knows the kept map's sync pattern and counter, so they stay if they are sound. */
function withMarksOf(
  { syncPattern, frameIdCounter, frameIdWord }: DataCycleMap,
  map: DataCycleMap,
): DataCycleMap {
  const sameSync = syncPattern?.length === map.syncWords * map.wordBits;
  const sameCounter =
    frameIdCounter &&
    frameIdWord === map.frameIdWord &&
    frameIdCounter.bitOffset + frameIdCounter.bits <= map.wordBits &&
    2 ** frameIdCounter.bits >= map.minorFrames;
  return { ...map, ...(sameSync && { syncPattern }), ...(sameCounter && { frameIdCounter }) };
}

/** A map in a new frame, arranged again to leave more of the kept map's parameters in their words if that is easy. */
export function nearerToKept(
  problem: Problem,
  kept: DataCycleMap,
  fresh: DataCycleMap,
  deadline: Deadline,
): DataCycleMap {
  const { minorFrameWords, minorFrames, bitRate, syncWords } = fresh;
  const shape = new Shape(problem.options, minorFrameWords, minorFrames);
  const workload = withFrameIdAt(
    workloadOf(problem, KEEP_EVERY_BIT),
    irigWord(fresh.frameIdWord ?? syncWords, syncWords),
  );
  const packing = packingOf(workload, shape, bitRate);
  const placements = kept.placements.map((placement) => ({
    ...placement,
    word: placement.word - kept.syncWords + syncWords,
    wordInterval: placement.wordInterval === kept.minorFrameWords ? minorFrameWords : placement.wordInterval,
  }));
  const homes = homesIn({ ...kept, placements }, packing);
  const arrangement = fillAroundHomes(packing, homes, deadline);
  if (!arrangement) return fresh;
  const nearer = mapOf(
    problem,
    { shape, bitRate, arrangement },
    fresh.lowerBound,
    seatsNearHomes(arrangement, homes),
  );
  return diffMaps(kept, nearer).moved.length < diffMaps(kept, fresh).moved.length ? nearer : fresh;
}

function withSyncOf(kept: DataCycleMap, options: SolveOptions): SolveOptions {
  const syncBits = kept.syncWords * kept.wordBits;
  const usable = kept.wordBits === options.wordBits && syncBits >= MIN_SYNC_BITS && syncBits <= MAX_SYNC_BITS;
  return usable ? { ...options, syncBits: options.syncBits ?? syncBits } : options;
}

/** The frame ID stays where it was, unless an option wants it elsewhere or wants its word. */
function withFrameIdOf(kept: DataCycleMap, workload: Workload): Workload {
  const word = kept.frameIdWord;
  if (word === null || word < kept.syncWords || word >= kept.minorFrameWords) return workload;
  const wanted = [...workload.fixtures, ...workload.demands].some(
    ({ pin, footprint }) => pin && pin.word <= word && word < pin.word + footprint.masks.length,
  );
  return wanted ? workload : withFrameIdAt(workload, irigWord(word, kept.syncWords));
}

function obstacleTo(
  kept: DataCycleMap,
  shape: Shape,
  bitRate: number,
  { workload, allowed, count }: Prober,
): string | undefined {
  const { options } = workload;
  if (kept.wordBits !== options.wordBits)
    return `it has ${kept.wordBits}-bit words, not ${options.wordBits}-bit`;
  if (kept.syncWords !== syncWordsOf(options)) return 'its sync pattern has another length';
  if (!lengthsOf(workload).includes(kept.minorFrameWords)) {
    return `the class, a pin or another option rules out a minor frame of ${formatCount(kept.minorFrameWords, 'word')}`;
  }
  if (!depthsOf(workload).includes(kept.minorFrames))
    return `it has ${formatCount(kept.minorFrames, 'minor frame')}`;
  if (allowed.lowest(shape, bitRate) !== bitRate) {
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
