import { wordFromIrig } from '../../../model/irig.ts';
import type { FrameShape, Placement } from '../../../model/map.ts';
import { MAX_PARAMETER_BITS } from '../../../model/parameter.ts';
import type { Budget } from './budget.ts';
import type { LinkFrame } from './frame.ts';
import type { Fragment, Location, Run } from './locations.ts';
import { Unreadable } from './notes.ts';

const countOf = ({ words, frames }: Fragment): number => words.count * frames.count;
const offsetOf = ({ mask }: Fragment): number => mask?.indexOf('1') ?? 0;
export const membersOf = ({ first, step, count }: Run): number[] =>
  Array.from({ length: count }, (_, index) => first + index * step);

function bitsOf({ mask, words }: Fragment, frame: LinkFrame): number {
  return mask?.replaceAll('0', '').length ?? frame.otherWordBits.get(words.first) ?? frame.wordBits;
}

/** The size of one sample, which has no attribute of its own: the masks give it. */
export function sampleBits(locations: Location[], frame: LinkFrame): number {
  const sizes = locations.map((location) => location.reduce((sum, part) => sum + bitsOf(part, frame), 0));
  const [bits = 0, other] = new Set(sizes);
  if (bits === 0) throw new Unreadable('it has no location');
  if (other !== undefined) throw new Unreadable(`some of its samples have ${bits} bits and some ${other}`);
  if (bits > MAX_PARAMETER_BITS)
    throw new Unreadable(`it has ${bits} bits, and the limit is ${MAX_PARAMETER_BITS}`);
  return bits;
}

/** Samples in a major frame. One that two locations both give counts once. */
export function sampleCount(locations: Location[], budget: Budget): number {
  if (locations.some((location) => location.some((part) => countOf(part) !== countOf(location[0]!)))) {
    throw new Unreadable('its fragments do not occur equally often');
  }
  if (locations.length === 1) return countOf(locations[0]![0]!);
  const framesByColumn = new Map<string, Set<number>>();
  for (const start of locations.map((location) => location[0]!)) {
    budget.spend(countOf(start), 'sample');
    const frames = membersOf(start.frames);
    for (const word of membersOf(start.words)) {
      const column = `${word}.${offsetOf(start)}`;
      const seen = framesByColumn.get(column) ?? new Set();
      for (const frame of frames) seen.add(frame);
      framesByColumn.set(column, seen);
    }
  }
  return [...framesByColumn.values()].reduce((sum, frames) => sum + frames.size, 0);
}

/** Samples of adjacent bits, in map file positions. */
interface Series {
  words: Run;
  frames: Run;
  bitOffset: number;
}

function seriesOf(location: Location, { wordBits, syncWords }: FrameShape): Series {
  const start = location[0]!;
  const timing = ({ words, frames }: Fragment): string =>
    `${words.step} ${frames.first} ${frames.step} ${frames.count}`;
  let nextBit = start.words.first * wordBits + offsetOf(start);
  for (const fragment of location) {
    const { mask = '1'.repeat(wordBits), words } = fragment;
    if (mask.length !== wordBits)
      throw new Unreadable(`its mask has ${mask.length} bits, not the word's ${wordBits}`);
    if (!/^0*1+0*$/.test(mask)) throw new Unreadable(`its mask, ${mask}, has gaps`);
    if (timing(fragment) !== timing(start) || words.first * wordBits + offsetOf(fragment) !== nextBit) {
      throw new Unreadable('its fragments are not side by side with the most significant first');
    }
    nextBit = words.first * wordBits + mask.lastIndexOf('1') + 1;
  }
  return {
    words: { ...start.words, first: wordFromIrig(start.words.first, syncWords) },
    frames: { ...start.frames, first: start.frames.first - 1 },
    bitOffset: offsetOf(start),
  };
}

type Place = Omit<Placement, 'name' | 'bits'>;

/** Many tools list every sample of an evenly spaced measurement as a location of its own. */
function asOnePlace(all: Series[], samples: number, shape: FrameShape): Place | undefined {
  const { minorFrameWords: length, minorFrames } = shape;
  const period = (length * minorFrames) / samples;
  if (!Number.isInteger(period) || (length % period !== 0 && period % length !== 0)) return undefined;
  const phaseOf = ({ words, frames }: Series): number => (frames.first * length + words.first) % period;
  const phase = phaseOf(all[0]!);
  const { bitOffset } = all[0]!;
  const inStep = (series: Series): boolean =>
    series.bitOffset === bitOffset &&
    phaseOf(series) === phase &&
    series.words.step % period === 0 &&
    (series.frames.step * length) % period === 0;
  if (!all.every(inStep)) return undefined;
  return {
    word: phase % length,
    bitOffset,
    frame: Math.floor(phase / length),
    wordInterval: Math.min(period, length),
    frameInterval: Math.max(1, period / length),
  };
}

/** The series as placements that are each evenly spaced. */
function evenPlaces({ words, frames, bitOffset }: Series, shape: FrameShape, budget: Budget): Place[] {
  const { minorFrameWords, minorFrames } = shape;
  const evenWords = frames.count === minorFrames && words.count * words.step === minorFrameWords;
  const evenFrames = frames.count * frames.step === minorFrames;
  const wordInterval = evenWords ? words.step : minorFrameWords;
  const frameInterval = evenFrames ? frames.step : minorFrames;
  const firstWords = evenWords ? [words.first] : membersOf(words);
  const firstFrames = evenFrames ? [frames.first] : membersOf(frames);
  budget.spend(firstWords.length * firstFrames.length, 'placement');
  return firstFrames.flatMap((frame) =>
    firstWords.map((word) => ({ word, bitOffset, frame, wordInterval, frameInterval })),
  );
}

export interface Samples {
  locations: Location[];
  perMajorFrame: number;
}

/** One place if the samples are evenly spaced, else several. A stream keeps the places that it was given. */
export function placesOf(samples: Samples, isStream: boolean, shape: FrameShape, budget: Budget): Place[] {
  const all = samples.locations.map((location) => seriesOf(location, shape));
  const place = isStream ? undefined : asOnePlace(all, samples.perMajorFrame, shape);
  return place ? [place] : all.flatMap((series) => evenPlaces(series, shape, budget));
}
