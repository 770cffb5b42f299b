import { quoted } from '../../list/problems.ts';
import type { Attributes } from './attributes.ts';
import type { Budget } from './budget.ts';
import type { LinkFrame } from './frame.ts';
import { attempt, Unreadable, type Notes } from './notes.ts';

/** Evenly stepped word or frame numbers, in IRIG numbering. */
export interface Run {
  first: number;
  step: number;
  count: number;
}

/** Part of a sample: the masked bits of these words, in each of these minor frames. */
export interface Fragment {
  words: Run;
  frames: Run;
  /** Absent means the whole word. */
  mask?: string;
}

/** The fragments of a series of samples, most significant first. */
export type Location = Fragment[];

/** A subframe of the editions up to 106-09. */
export interface Subframe {
  words: number[];
  depth: number;
}

/** Something of the link that the map will not place, with as much of where it is as could be read. */
export interface LeftOut {
  name: string;
  fragments: Fragment[];
}

/** What reading one link's measurements needs. */
export interface LinkScope {
  frame: LinkFrame;
  subframe: (name: string) => Subframe;
  notes: Notes;
  budget: Budget;
}

/** A step of 0 means the first position alone. */
function runOf(first: number, step: number, last: number): Run {
  const count = step === 0 ? 1 : Math.floor((last - first) / step) + 1;
  return { first, step: count === 1 ? 0 : step, count };
}

function boundedRun(unit: string, limit: number, first: number, step: number, last: number): Run {
  if (first < 1 || first > limit)
    throw new Unreadable(`there is no ${unit} ${first}: they run from 1 to ${limit}`);
  if (step > 0 && last < first)
    throw new Unreadable(`its last ${unit}, ${last}, comes before its first, ${first}`);
  return runOf(first, step, Math.min(last, limit));
}

export function wordRun({ lastWord }: LinkFrame, first: number, step = 0, last = lastWord): Run {
  return boundedRun('word', lastWord, first, step, last);
}

export function frameRun({ minorFrames }: LinkFrame, first: number, step: number, last = minorFrames): Run {
  return boundedRun('minor frame', minorFrames, first, step, last);
}

export function readMask(attributes: Attributes, code: string): string | undefined {
  const mask = attributes.keyword(code)?.replaceAll(' ', '') ?? 'FW';
  if (mask === 'FW') return undefined;
  if (/^[01]{1,64}$/.test(mask) && mask.includes('1')) return mask;
  throw new Unreadable(
    `${attributes.label(code)} is ${quoted(mask)}, which is neither FW nor a mask of its bits`,
  );
}

/** In the order of their ranks or, where ranks are left out, as the file lists them. */
export function byRank(fragments: Attributes[], code: string): Attributes[] {
  return fragments
    .map((fragment, index) => ({ fragment, rank: fragment.hint(code) ?? index + 1 }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ fragment }) => fragment);
}

/** A count that is too high means that part of the measurement is lost, and with it its true rate or size. */
export function checkCount(attributes: Attributes, code: string, found: number, notes: Notes): void {
  const declared = attributes.hint(code) ?? found;
  if (declared > found)
    throw new Unreadable(`${attributes.label(code)} is ${declared}, but the file gives ${found}`);
  if (declared < found)
    notes.add('Counts that are lower than what follows them were ignored', attributes.label(code));
}

function readPlace(fragment: Attributes, frame: LinkFrame): Fragment {
  const lastOf = (code: string): number | undefined => fragment.whole(code, 0) || undefined;
  return {
    words: wordRun(frame, fragment.whole('WP'), fragment.whole('WI', 0), lastOf('EWP')),
    frames: frameRun(frame, fragment.whole('FP', 1), fragment.whole('FI', 0), lastOf('EFP')),
  };
}

/** Each fragment that has a place in the frame, whatever is wrong with the rest. A bad mask stands for the word. */
export function soundFragments(measurement: Attributes, frame: LinkFrame): Fragment[] {
  return measurement
    .items()
    .flatMap((location) => location.items())
    .flatMap((fragment) => {
      const place = attempt(() => readPlace(fragment, frame));
      const mask = attempt(() => readMask(fragment, 'WFM'));
      return place instanceof Unreadable
        ? []
        : { ...place, mask: mask instanceof Unreadable ? undefined : mask };
    });
}

/** The word-and-frame form, WDFR. */
export function readLocations(
  measurement: Attributes,
  name: string,
  { frame, notes }: LinkScope,
): Location[] {
  const locations = measurement.items().flatMap((location) => {
    const fragments = byRank(location.items(), 'WFP');
    checkCount(location, 'MNF\\N', fragments.length, notes);
    if (frame.minorFrames > 1 && fragments.some((fragment) => !fragment.text('FI'))) {
      notes.add('With no frame interval, FI, these were read as once a major frame', name);
    }
    if (fragments.some((fragment) => fragment.keyword('WFT') === 'L')) {
      notes.add('A map does not record that these have fragments sent least significant bit first', name);
    }
    return fragments.length > 0
      ? [fragments.map((fragment) => ({ ...readPlace(fragment, frame), mask: readMask(fragment, 'WFM') }))]
      : [];
  });
  checkCount(measurement, 'MML\\N', locations.length, notes);
  return locations;
}
