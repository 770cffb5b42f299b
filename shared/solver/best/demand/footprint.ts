import { largestOf, sumOf } from '../../integers.ts';

/** The bits that one sample of a parameter or group takes from its adjacent words. */
export interface Footprint {
  /** Equal for equal footprints. */
  key: string;
  /** One for each word. Bit n of a mask stands for bit offset n. */
  masks: readonly number[];
  bits: number;
  /** A lone short parameter that may sit at any bits of a word. */
  floating: boolean;
  /**
   * The longest run of words that cannot share a cell with any other such word. Proofs about whole words
   * stay true under packing when they count these alone. At first they are the words that are over half full.
   */
  soleWords: number;
}

export function maskOf(bits: number, bitOffset = 0): number {
  return (bits === 32 ? -1 : (1 << bits) - 1) << bitOffset;
}

export function bitsIn(mask: number): number {
  let bits = 0;
  for (; mask !== 0; mask &= mask - 1) bits++;
  return bits;
}

export function wholeWords(words: number, wordBits: number): Footprint {
  return footprintOf(
    Array.from({ length: words }, () => maskOf(wordBits)),
    false,
    wordBits,
    wordBits,
  );
}

/** `fewestBits` is the least that anything in the list takes of a word: a word with less room counts as full. */
export function footprintOf(
  usedMasks: readonly number[],
  mayFloat: boolean,
  wordBits: number,
  fewestBits: number,
): Footprint {
  const masks = usedMasks.map((mask) => (bitsIn(mask) + fewestBits > wordBits ? maskOf(wordBits) : mask));
  const bits = sumOf(masks, bitsIn);
  const floating = mayFloat && bits < wordBits;
  const soleWords = longestRun(masks, (mask) => isOverHalf(mask, wordBits));
  return { key: `${floating ? '~' : ''}${masks.join()}`, masks, bits, floating, soleWords };
}

function isOverHalf(mask: number, wordBits: number): boolean {
  return 2 * bitsIn(mask) > wordBits;
}

function longestRun(masks: readonly number[], holds: (mask: number) => boolean): number {
  let run = 0;
  return largestOf(masks, (mask) => (run = holds(mask) ? run + 1 : 0));
}

/**
 * Another way to choose the sole words of a list: all that must begin at a word's first bit, however short, such
 * as the tail of a long sample; and those over half a word that fit beside none of them.
 */
export function anchoredSoleWords(
  footprints: readonly Footprint[],
  wordBits: number,
): (footprint: Footprint) => number {
  const isAnchored = ({ floating }: Footprint, mask: number): boolean => !floating && (mask & 1) === 1;
  const mostRoom = largestOf(footprints, (footprint) =>
    largestOf(footprint.masks, (mask) => (isAnchored(footprint, mask) ? wordBits - bitsIn(mask) : 0)),
  );
  return (footprint) =>
    longestRun(
      footprint.masks,
      (mask) => isAnchored(footprint, mask) || (isOverHalf(mask, wordBits) && bitsIn(mask) > mostRoom),
    );
}
