import { irigWord, recommendedSyncPattern } from '../model/irig.ts';
import { actualRate, placementsByName, type DataCycleMap } from '../model/map.ts';
import { meaningChanges, type MeaningChange } from '../model/meaning/compare.ts';
import type { Parameter } from '../model/parameter.ts';
import type { Rate } from '../model/rate.ts';
import { movesBetween, type Moves } from './moves.ts';

export type FrameField =
  'bitRate' | 'wordBits' | 'minorFrameWords' | 'minorFrames' | 'syncBits' | 'syncPattern' | 'frameIdWord';

/** `frameIdWord` is in IRIG numbering, and null in a map that has none. */
export interface FrameChange {
  field: FrameField;
  before: number | string | null;
  after: number | string | null;
}

export interface ParameterChange<Value> {
  name: string;
  before: Value;
  after: Value;
}

/** A parameter of both maps can be in any of `moved`, `rateChanged`, `resized` and `meaningChanged` at once. */
export interface MapDiff extends Moves {
  /** Empty when the frame is the same. */
  frameChanges: FrameChange[];
  /** The rate that it really flies at. */
  rateChanged: ParameterChange<Rate>[];
  /** The bits of a sample. */
  resized: ParameterChange<number>[];
  /** One for each part of a meaning that differs, in words. Empty unless both maps have their `parameters`. */
  meaningChanged: (ParameterChange<string> & MeaningChange)[];
}

type Listed = Omit<DataCycleMap, 'parameters'> & { parameters?: readonly Parameter[] };

export function diffMaps(before: Listed, after: Listed): MapDiff {
  const earlier = placementsByName(before.placements);
  const later = placementsByName(after.placements);
  const diff: MapDiff = {
    frameChanges: frameChanges(before, after),
    ...movesBetween(before, after),
    rateChanged: [],
    resized: [],
    meaningChanged: [],
  };
  const [meantThen, meantNow] = [before, after].map(
    ({ parameters = [] }) => new Map(parameters.map((parameter) => [parameter.name, parameter])),
  );
  for (const [name, now] of later) {
    const then = earlier.get(name);
    if (!then) continue;
    const rates = { name, before: actualRate(before, then), after: actualRate(after, now) };
    if (rates.before !== rates.after) diff.rateChanged.push(rates);
    const sizes = { name, before: then[0]!.bits, after: now[0]!.bits };
    if (sizes.before !== sizes.after) diff.resized.push(sizes);
    const [was, is] = [meantThen!.get(name), meantNow!.get(name)];
    if (was && is)
      diff.meaningChanged.push(...meaningChanges(was, is).map((change) => ({ name, ...change })));
  }
  return diff;
}

function frameChanges(before: Listed, after: Listed): FrameChange[] {
  const [then, now] = [frameFigures(before), frameFigures(after)];
  return (Object.keys(then) as FrameField[])
    .filter((field) => then[field] !== now[field])
    .map((field) => ({ field, before: then[field], after: now[field] }));
}

function frameFigures(map: Listed): Record<FrameField, number | string | null> {
  const { bitRate, wordBits, minorFrameWords, minorFrames, syncWords, frameIdWord } = map;
  const syncBits = syncWords * wordBits;
  return {
    bitRate,
    wordBits,
    minorFrameWords,
    minorFrames,
    syncBits,
    syncPattern: map.syncPattern ?? recommendedSyncPattern(syncBits) ?? null,
    frameIdWord: frameIdWord === null ? null : irigWord(frameIdWord, syncWords),
  };
}
