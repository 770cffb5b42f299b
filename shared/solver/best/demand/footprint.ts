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
  /** The word times that one sample is charged in a bound. A list that shares words has better weights than its bits. */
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
  return { key: `${floating ? '~' : ''}${masks.join()}`, masks, bits, floating, weight: bits / wordBits };
}

/** Whether this word of the footprint must start at the first bit of its word time. */
export function isAnchored({ floating }: Footprint, mask: number): boolean {
  return !floating && (mask & 1) === 1;
}
