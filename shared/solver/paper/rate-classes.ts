import type { Fraction } from 'fraction.js';
import { groupBy } from '../../model/group-by.ts';
import { wordsFor, type Parameter } from '../../model/parameter.ts';
import { exactValue, highestRate } from '../../model/rate.ts';

/** What is placed as one piece: a parameter, or the members of a group side by side. */
type Signal = Parameter[];

/** A row of the paper's tables: the signals of one rate and width. */
export interface RateClass {
  rate: Fraction;
  words: number;
  signals: Signal[];
  /** The members that must fly at exactly their rate. */
  exact: Parameter[];
}

/** Slowest first, then narrowest, so that the order of the list cannot change a design. */
export function rateClassesOf(parameters: readonly Parameter[], wordBits: number): RateClass[] {
  const classes = new Map<string, RateClass>();
  for (const signal of groupBy(parameters, (parameter) => parameter.group || parameter).values()) {
    const rate = highestRate(signal.map((member) => member.rate));
    const words = signal.reduce((sum, { bits }) => sum + wordsFor(bits, wordBits), 0);
    const key = `${rate} ${words}`;
    if (!classes.has(key)) classes.set(key, { rate: exactValue(rate), words, signals: [], exact: [] });
    const { signals, exact } = classes.get(key)!;
    signals.push(signal);
    for (const member of signal) if (member.exact) exact.push(member);
  }
  return [...classes.values()].sort((a, b) => a.rate.compare(b.rate) || a.words - b.words);
}
