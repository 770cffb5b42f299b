import type { DataCycleMap } from './map.ts';
import type { KeepReport, Problem, Unsolved } from './outcome.ts';
import type { Parameter, Priority } from './parameter.ts';
import type { Rate } from './rate.ts';

/** The link's limit is the top bit rate, or the highest allowed one. A pinned line flies unless it is given up. */
export interface FitProblem extends Omit<Problem, 'overhead'> {
  /** Who asked for which lines. Among equal answers the cuts are spread over them. */
  customers?: { id: string; names: string[] }[];
  /** Lines that fly at their full rate whatever their priority. They still count under it. */
  protect?: string[];
  /** Lines that are left out, each with the rest of its group. None may be a safety line, or protected. */
  giveUp?: string[];
}

/** One of the six aims: to carry the lines of a priority, or to carry them at their full rate. */
export interface FitCount {
  priority: Exclude<Priority, 'safety'>;
  aim: 'carried' | 'full-rate';
  count: number;
  /** Proven: no map that does at least as well on every earlier aim has more. */
  bound: number;
  /** The lines of this priority. */
  asked: number;
}

export interface SlowedLine {
  name: string;
  asked: Rate;
  /** The line's lowest rate, which it is planned at. */
  rate: Rate;
  /** What the map gives it: at least `rate`, and less than `asked`. */
  actual: Rate;
}

/** What a faster link was found to carry. A full Fit at that rate may do better. */
export interface FasterLink {
  bitRate: number;
  /** In the order of `Fitted.counts`. */
  counts: number[];
  slowed: number;
  leftOut: number;
}

export interface Fitted {
  status: 'fitted';
  /** Verified against `parameters`, under the options less the pins of lines that were given up. */
  map: DataCycleMap;
  /** The lines that fly, in list order. A slowed one has its lowest rate as its rate. */
  parameters: Parameter[];
  slowed: SlowedLine[];
  /** The lines that were given up are among them. */
  leftOut: string[];
  /** Required, desired and optional, each carried and then at full rate. No later one outweighs an earlier one. */
  counts: FitCount[];
  /** Whether every count meets its bound, so that no map does better. */
  proven: boolean;
  /** The highest bit rate that the options allow. Absent if they set none. */
  limit?: number;
  /** Ascending. Empty when nothing is cut, and in progress reports. */
  faster: FasterLink[];
  keep?: KeepReport;
  timedOut: boolean;
}

/** The lines that must fly have no map: those of safety, and those that are protected or pinned. */
export interface Unfitted extends Unsolved {
  /** Absent when the bit rate is not what stands in the way. `needed` is the rate of a map that was found for them. */
  miss?: { limit: number; needed: number };
}

export type FitOutcome = Fitted | Unfitted;

/** Called with the whole answer so far, whenever it improves. */
export type FitListener = (best: Fitted) => void;
