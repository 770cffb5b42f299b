import type { SolveOptions } from '../../shared/model/options.ts';
import type { Outcome, Problem, Solved } from '../../shared/model/outcome.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { parseOptions } from '../../shared/model/validation/options.ts';

/** A row of the paper's tables: rate, number of signals, and 16-bit words (1 if absent). */
type ClassRow = [rate: number | string, count: number, words?: number];

/** Parameters P1, P2, … in the order of the rows. */
export function listOfClasses(...rows: ClassRow[]): Parameter[] {
  return rows
    .flatMap(([rate, count, words = 1]) =>
      Array.from({ length: count }, () => ({ rate: String(rate), bits: words * 16 })),
    )
    .map((parameter, index) => ({ name: `P${index + 1}`, ...parameter }));
}

/** The paper's Table 1, with the three 1 Hz parameters that its figures fit. */
export const PAPER_EXAMPLE_1 = listOfClasses([1, 3], [2, 2], [6, 1], [13, 2]);
export const PAPER_EXAMPLE_2 = listOfClasses([1, 1], [5, 3], [6, 3], [25, 1]);
/** At 10 frames a second its shortest frame has periods of 5 and 6 words, which must collide. */
export const COINCIDENCE = listOfClasses([10, 4], [50, 1], [60, 1]);

export function problemOf(parameters: Parameter[], options: Partial<SolveOptions> = {}): Problem {
  return { parameters, options: parseOptions(options) };
}

export function solvedOf(outcome: Outcome): Solved {
  if (outcome.status !== 'solved')
    throw new Error(`Expected a map, but got ${outcome.status}: ${outcome.reason}`);
  return outcome;
}

export function timedOut(outcome: Outcome): boolean {
  return outcome.status === 'solved' ? outcome.timedOut : outcome.status === 'timed-out';
}
