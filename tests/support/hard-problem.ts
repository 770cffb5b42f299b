import type { Parameter } from '../../shared/model/parameter.ts';

/** With HARD_OPTIONS, a list that gets a map at once but no proof, so that a solve lasts its whole time limit. */
export const HARD_LIST: Parameter[] = Array.from({ length: 120 }, (_, index) => ({
  name: `P${index}`,
  rate: String(1 + ((index * 37) % 97)),
  bits: 16 * (1 + ((index * 13) % 7)),
}));

export const HARD_OPTIONS = { formatClass: 2, wordBits: 8 } as const;
