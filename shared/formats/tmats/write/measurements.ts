import { carriedOverhead, type Carried } from '../../../analysis/carried.ts';
import { irigWord } from '../../../model/irig.ts';
import type { DataCycleMap, FrameShape, Place } from '../../../model/map.ts';
import { nameFaults, NameRegister } from '../names.ts';

const MOST_FRAGMENTS = 8;
const MOST_LOCATIONS = 9999;

/** A word's share of a sample, in TMATS terms: IRIG numbers, and a step of 0 for one position only. */
interface WrittenFragment {
  word: number;
  wordStep: number;
  frame: number;
  frameStep: number;
  mask: string;
}

export interface WrittenMeasurement {
  name: string;
  locations: WrittenFragment[][];
}

/** A parameter with the measurement that TMATS has for it, or several where its sample is too long for one. */
export interface Written extends Carried {
  parts: WrittenMeasurement[];
}

/** Steps stay in word times: the sync shifts every word's number alike, and no step passes over it. */
export function fragmentsOf(placement: Place, shape: FrameShape): WrittenFragment[] {
  const { bits, bitOffset, word, frame, wordInterval, frameInterval } = placement;
  const { wordBits, minorFrameWords, minorFrames, syncWords } = shape;
  return Array.from({ length: Math.ceil((bitOffset + bits) / wordBits) }, (_, index) => {
    const from = index === 0 ? bitOffset : 0;
    const to = Math.min(wordBits, bitOffset + bits - index * wordBits);
    return {
      word: irigWord(word + index, syncWords),
      wordStep: word + wordInterval < minorFrameWords ? wordInterval : 0,
      frame: frame + 1,
      frameStep: frameInterval === 1 || frame + frameInterval < minorFrames ? frameInterval : 0,
      mask:
        to - from === wordBits
          ? 'FW'
          : '1'
              .repeat(to - from)
              .padStart(to, '0')
              .padEnd(wordBits, '0'),
    };
  });
}

/** A location holds at most eight fragments, so a longer sample becomes several measurements. */
function splitIntoParts(locations: WrittenFragment[][]): WrittenFragment[][][] {
  const longest = locations.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: Math.ceil(longest / MOST_FRAGMENTS) }, (_, part) =>
    locations
      .map((fragments) => fragments.slice(part * MOST_FRAGMENTS, (part + 1) * MOST_FRAGMENTS))
      .filter((fragments) => fragments.length > 0),
  );
}

/** With the map's overhead words last. Names that can stay choose first, so that no altered name displaces one. */
export function writtenMeasurements(carried: Carried[], map: DataCycleMap): Written[] {
  const register = new NameRegister();
  return [...carried, ...carriedOverhead(map)]
    .map((entry) => {
      const parts = splitIntoParts(entry.placements.map((placement) => fragmentsOf(placement, map)));
      return {
        entry,
        parts,
        unaltered: !entry.role && parts.length === 1 && register.takeExactly(entry.parameter.name),
      };
    })
    .map(({ entry, parts, unaltered }) => ({
      ...entry,
      parts: parts.map((locations, index) => ({
        name: unaltered
          ? entry.parameter.name
          : register.takeNearest(entry.parameter.name, parts.length > 1 ? `_P${index + 1}` : ''),
        locations,
      })),
    }));
}

export function measurementAlterations({ parameter: { name }, placements, parts }: Written): string[] {
  const alterations: string[] = [];
  const [first, last] = [parts[0]!.name, parts.at(-1)!.name];
  if (parts.length > 1) {
    alterations.push(
      `"${name}" is written as ${parts.length} measurements, ${first} (most significant) to ${last}, because one can span at most ${MOST_FRAGMENTS} words.`,
    );
  } else if (first !== name) {
    const cause = nameFaults(name).join(' and ') || 'differs from another name only in case';
    alterations.push(`"${name}" is written as ${first}, because it ${cause}.`);
  }
  if (placements.length > MOST_LOCATIONS) {
    alterations.push(
      `"${name}" has ${placements.length} locations, and a reader may stop at ${MOST_LOCATIONS}.`,
    );
  }
  return alterations;
}
