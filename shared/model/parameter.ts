import type { MeaningCells } from './meaning/cells.ts';
import type { Rate } from './rate.ts';

export const MAX_PARAMETER_BITS = 4096;

/** A stream needs its rate but no even spacing, which only Class II allows. */
export type ParameterKind = 'sampled' | 'stream';

/** Strongest first. */
export const PRIORITIES = ['safety', 'required', 'desired', 'optional'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** One measurement to carry. Names are unique within a list, and case matters. */
export interface Parameter extends MeaningCells {
  name: string;
  /** Samples a second: at least this many, or exactly this many when `exact` is set. */
  rate: Rate;
  /** The size of one sample. */
  bits: number;
  /** Absent means `sampled`. */
  kind?: ParameterKind;
  /** Members of a group sit in adjacent words, in list order, at one rate. */
  group?: string;
  exact?: boolean;
  /** Absent means `required`. A plain solve ignores it. */
  priority?: Priority;
  /** The lowest rate that would do, which is below `rate`. Absent means `rate`. A plain solve ignores it. */
  minRate?: Rate;
  units?: string;
  description?: string;
}

/** The whole words that a sample of this size touches. */
export function wordsFor(bits: number, wordBits: number): number {
  return Math.ceil(bits / wordBits);
}
