import type { DataCycleMap } from './map.ts';
import type { SolveOptions } from './options.ts';
import type { Parameter } from './parameter.ts';

export interface Problem {
  parameters: Parameter[];
  options: SolveOptions;
  /** Keep this map's frame and bit rate if possible, and move as few of its parameters as possible. */
  keep?: DataCycleMap;
  /** Parameters that stand for the encoder's own words. Nobody asked for their rates. */
  overhead?: string[];
}

export type Offer = 'on-the-second' | 'as-asked';

/** Another frame shape that holds the list. */
export interface Alternative {
  bitRate: number;
  minorFrameWords: number;
  minorFrames: number;
  efficiency: number;
  /** What it has that the chosen map lacks: a major frame on the second, or every rate exactly as asked. */
  offers?: Offer[];
  /** Besides its length and depth, the options to set to get its map. */
  set?: Partial<SolveOptions>;
}

export function optionsFor({ minorFrameWords, minorFrames, set }: Alternative): Partial<SolveOptions> {
  return { ...set, minorFrameWords, minorFrames };
}

/** The list has a cheaper map without these encoder rules. */
export interface RuleCost {
  rules: (keyof SolveOptions)[];
  /** Of that map. */
  bitRate: number;
  /** Whether both maps are optimal, so that their difference is exactly what the rules cost. */
  proven: boolean;
  message: string;
}

export interface KeepReport {
  /** Whether the word length, frame length, depth and bit rate are those of the kept map. */
  frameKept: boolean;
  /** Parameters of both maps whose placement differs. */
  moved: string[];
  message: string;
}

export interface Solved {
  status: 'solved';
  map: DataCycleMap;
  alternatives: Alternative[];
  /** The parameter with the least rate to spare, which therefore sets the bit rate; absent if an option sets it. */
  rateSetter?: string;
  /** Absent when no rule was found to cost anything. */
  ruleCosts?: RuleCost[];
  keep?: KeepReport;
  /** Whether the search stopped at the time limit. Only a run that did not is sure to repeat exactly. */
  timedOut: boolean;
}

/** A change that was tried and gave a map. */
export interface Remedy {
  message: string;
  /** Options to set. */
  set?: Partial<SolveOptions>;
  /** Options to remove. */
  unset?: (keyof SolveOptions)[];
  /** Parameters to leave out. */
  exclude?: string[];
  /** The bit rate of the map that the change gave. */
  bitRate: number;
}

export interface Unsolved {
  /**
   * `impossible`: proven, within the rules of the method. `timed-out`: none found in time, though one may
   * exist. `unsupported`: the method cannot honour a constraint.
   */
  status: 'impossible' | 'timed-out' | 'unsupported';
  /** Names the limit or the clashing constraints, and by how much the list misses. */
  reason: string;
  remedies: Remedy[];
}

export type Outcome = Solved | Unsolved;

/** Sent whenever the best map or the bound improves. */
export interface Progress {
  /** The best so far. */
  map?: DataCycleMap;
  lowerBound: number;
}

export type ProgressListener = (progress: Progress) => void;

export type Solver = (problem: Problem, onProgress?: ProgressListener) => Promise<Outcome>;
