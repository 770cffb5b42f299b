import { irigWord } from '../../../model/irig.ts';
import type { DataCycleMap, Place, TakenWords } from '../../../model/map.ts';
import type { Problem } from '../../../model/outcome.ts';
import type { Parameter } from '../../../model/parameter.ts';
import { exactValue, toRate } from '../../../model/rate.ts';

/** No parameter's name may hold a control character. */
const TAKEN = '\0';

export function isTakenPlace({ name }: Parameter): boolean {
  return name.startsWith(TAKEN);
}

/** What the import could not model, less what the list now asks for, which is placed like any parameter. */
export function stillTaken({ takenWords = [] }: DataCycleMap, { parameters }: Problem): TakenWords[] {
  const listed = new Set(parameters.map(({ name }) => name));
  return takenWords.filter(({ name }) => !listed.has(name));
}

/** The problem with a pinned parameter of an exact rate on each taken place, so that the search leaves it be. */
export function withTakenPlaces(problem: Problem, kept: DataCycleMap, bitRate: number): Problem {
  const { parameters, options } = problem;
  const taken = stillTaken(kept, problem).flatMap(({ places }) => places);
  const places = options.pack ? taken : asWholeWords(taken, kept);
  const standIns = places.map(({ bits, frameInterval }, index): Parameter => {
    const rate = toRate(exactValue(bitRate).div(kept.wordBits * kept.minorFrameWords * frameInterval));
    return { name: `${TAKEN}${index}`, rate, bits, exact: true };
  });
  const pins = places.map(({ word, frame, bitOffset }, index) => ({
    name: standIns[index]!.name,
    word: irigWord(word, kept.syncWords),
    frame: frame + 1,
    bitOffset,
  }));
  return {
    ...problem,
    parameters: [...parameters, ...standIns],
    options: { ...options, pins: [...(options.pins ?? []), ...pins] },
  };
}

/** Without packing a place takes its whole word, so places that share a word must be counted once. */
function asWholeWords(places: readonly Place[], { wordBits, minorFrames }: DataCycleMap): Place[] {
  const covered = new Set<number>();
  return places
    .toSorted((a, b) => a.frameInterval - b.frameInterval)
    .flatMap((place) => {
      const whole = { ...place, bits: wordBits, bitOffset: 0 };
      const frames: number[] = [];
      for (let frame = place.frame; frame < minorFrames; frame += place.frameInterval) frames.push(frame);
      const fresh = frames.filter((frame) => !covered.has(place.word * minorFrames + frame));
      for (const frame of fresh) covered.add(place.word * minorFrames + frame);
      return fresh.length * place.frameInterval === minorFrames
        ? whole
        : fresh.map((frame) => ({ ...whole, frame, frameInterval: minorFrames }));
    });
}
