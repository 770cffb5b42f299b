import { irigWord, MAX_SYNC_BITS, MIN_SYNC_BITS } from '../../../model/irig.ts';
import type { DataCycleMap } from '../../../model/map.ts';
import type { SolveOptions } from '../../../model/options.ts';
import type { Problem } from '../../../model/outcome.ts';
import { withFrameIdAt, type Workload } from '../demand/demands.ts';

/** A sample that once shared its word may sit at any bit of it, even when nothing in the list could share it now. */
export const KEEP_EVERY_BIT = { roundUp: false };

/** The ground station knows the kept map's sync pattern and counter, so they stay if they are sound. */
export function withMarksOf(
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

export function withSyncOf(kept: DataCycleMap, options: SolveOptions): SolveOptions {
  const syncBits = kept.syncWords * kept.wordBits;
  const usable = kept.wordBits === options.wordBits && syncBits >= MIN_SYNC_BITS && syncBits <= MAX_SYNC_BITS;
  return usable ? { ...options, syncBits: options.syncBits ?? syncBits } : options;
}

/** The frame ID stays where it was, unless an option wants it elsewhere or wants its word. */
export function withFrameIdOf(kept: DataCycleMap, workload: Workload): Workload {
  const word = kept.frameIdWord;
  if (word === null || word < kept.syncWords || word >= kept.minorFrameWords) return workload;
  const wanted = [...workload.fixtures, ...workload.demands].some(
    ({ pin, footprint }) => pin && pin.word <= word && word < pin.word + footprint.masks.length,
  );
  return wanted ? workload : withFrameIdAt(workload, irigWord(word, kept.syncWords));
}

/** One minor frame needs no ID, so a format that has flown without one is given none, unless an option wants it. */
export function withoutIdLike(kept: DataCycleMap, problem: Problem): Problem {
  const { options } = problem;
  const hadNone = kept.frameIdWord === null && kept.minorFrames === 1;
  const isSettled = options.frameIdWord || options.noFrameId || (options.minorFrames ?? 1) > 1;
  return hadNone && !isSettled ? { ...problem, options: { ...options, noFrameId: true } } : problem;
}
