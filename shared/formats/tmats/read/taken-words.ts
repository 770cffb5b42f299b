import { wordFromIrig } from '../../../model/irig.ts';
import type { FrameShape, Place, TakenWords } from '../../../model/map.ts';
import { cutText } from '../../../model/text.ts';
import { MAX_NAME_LENGTH } from '../../../model/validation/limits.ts';
import type { Fragment, LeftOut } from './locations.ts';
import type { Occupancy } from './occupancy.ts';
import { membersOf } from './samples.ts';

/** A mask of another length than the word's says nothing sure, and so stands for the whole word. */
function placesOf(
  { words, frames, mask }: Fragment,
  { wordBits, syncWords }: FrameShape,
  occupancy: Occupancy,
): Place[] {
  const digits = mask?.length === wordBits ? [...mask].reverse().join('') : '1'.repeat(wordBits);
  const inFrames = membersOf(frames).map((frame) => frame - 1);
  return membersOf(words).flatMap((word) =>
    occupancy.takeFree(wordFromIrig(word, syncWords), parseInt(digits, 2), inFrames),
  );
}

/**
 * Takes the bits of what the layout leaves out. A measurement of the link's list is recorded even if all its
 * bits are another's, so that a later map can be seen to move it.
 */
export function takeWords(
  unplaced: LeftOut[],
  others: LeftOut[],
  placedNames: string[],
  shape: FrameShape,
  occupancy: Occupancy,
): TakenWords[] {
  const names = new Set(placedNames);
  return [...unplaced, ...others].flatMap(({ name: wanted, fragments }, index) => {
    const places = fragments.flatMap((fragment) => placesOf(fragment, shape, occupancy));
    if (places.length === 0 && index >= unplaced.length) return [];
    let name = cutText(wanted, MAX_NAME_LENGTH);
    for (let number = index + 1; names.has(name); number++)
      name = `${cutText(wanted, MAX_NAME_LENGTH - 12)} (${number})`;
    names.add(name);
    return { name, places };
  });
}
