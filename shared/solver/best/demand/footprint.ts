import { sumOf } from '../../integers.ts';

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
   * stay true under packing when they count these alone.
   */
  soleWords: number;
  /** The word times that one sample is charged. See word-weights.ts. */
  weight: number;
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
  // What holds for a piece that shares words depends on the rest of the list, and is worked out in sharing.ts.
  const soleWords = bits === masks.length * wordBits ? masks.length : 0;
  return {
    key: `${floating ? '~' : ''}${masks.join()}`,
    masks,
    bits,
    floating,
    soleWords,
    weight: soleWords,
  };
}
