import { recommendedSyncPattern } from '../model/irig.ts';
import type { DataCycleMap } from '../model/map.ts';
import type { Problem, Remedy, Solved } from '../model/outcome.ts';
import { isBiPhase } from '../model/radio.ts';
import { syncPatternBits } from '../model/signal.ts';

/** The search knows a sync by its length alone, and of a kept line code only that it may widen the signal. */
export function withSyncLength(problem: Problem): Problem {
  const { options, keep } = problem;
  const lineCode = options.lineCode ?? (isBiPhase(keep?.lineCode) && keep?.lineCode);
  const syncBits = syncPatternBits(options.syncPattern ?? '', options.wordBits)?.length;
  return {
    ...problem,
    options: { ...options, ...(syncBits && { syncBits }), ...(lineCode && { lineCode }) },
  };
}

/** A shorter sync cannot have the pattern that was asked for. */
export function withoutSyncPattern(remedy: Remedy, { options }: Problem): Remedy {
  return remedy.set?.syncBits && options.syncPattern
    ? { ...remedy, unset: [...(remedy.unset ?? []), 'syncPattern'] }
    : remedy;
}

/** What moves no sample: as the options ask, or else as the kept map has it. */
export function withSignal(map: DataCycleMap, { options, keep }: Problem): DataCycleMap {
  const syncPattern = syncPatternBits(options.syncPattern ?? '', map.wordBits);
  const keptCode = options.randomize === false && keep?.lineCode === 'RNRZ-L' ? undefined : keep?.lineCode;
  const lineCode = options.lineCode ?? keptCode;
  const randomized = options.randomize ?? keep?.randomized;
  const fillWord = options.fillWord ?? (keep?.wordBits === map.wordBits ? keep.fillWord : undefined);
  return {
    ...map,
    ...(syncPattern && { syncPattern }),
    ...(lineCode && lineCode !== 'NRZ-L' && { lineCode }),
    ...(randomized && { randomized }),
    ...(fillWord && { fillWord }),
  };
}

/** A kept map's own sync pattern and fill word suit only their length, and are never dropped unsaid. */
export function withLostSignalTold(outcome: Solved, { options, keep }: Problem): Solved {
  const { map, keep: report } = outcome;
  if (!keep || !report) return outcome;
  const { syncPattern, fillWord } = keep;
  const ownSync = syncPattern && syncPattern !== recommendedSyncPattern(syncPattern.length);
  const sentences = [
    report.message,
    ownSync &&
      !options.syncPattern &&
      map.syncPattern !== syncPattern &&
      'The kept sync pattern has another length, so the recommended one takes its place.',
    fillWord &&
      !map.fillWord &&
      `The fill word ${fillWord} was for ${keep.wordBits}-bit words, and is dropped.`,
  ];
  return { ...outcome, keep: { ...report, message: sentences.filter(Boolean).join(' ') } };
}
