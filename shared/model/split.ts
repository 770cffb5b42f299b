import type { DataCycleMap } from './map.ts';
import type { SolveOptions } from './options.ts';
import type { Unsolved } from './outcome.ts';
import type { Parameter } from './parameter.ts';

export interface SplitRequest {
  id: string;
  /** What messages call it. Absent means the id. */
  title?: string;
  /** A name that requests share is one parameter, at the strongest need among those on the flight. */
  parameters: Parameter[];
}

/** The link's limit is the top bit rate, or the highest allowed one. A pin holds on each flight that has its line. */
export interface SplitProblem {
  requests: SplitRequest[];
  options: SolveOptions;
  /** Lines that every flight carries, besides the safety lines of `requests`. */
  everywhere?: Parameter[];
  /** Each entry names requests, by id, that share a flight. */
  together?: string[][];
  /** Each entry names requests, by id, of which no two share a flight. */
  apart?: string[][];
  /** Each flight's map moves as little as possible from this one. */
  keep?: DataCycleMap;
}

export interface Flight {
  /** By id, in the order given. */
  requests: string[];
  /** Its requests' lines and everybody's safety lines, each name once. */
  parameters: Parameter[];
  /** Verified against `parameters`, under the options less the pins of lines that it lacks. */
  map: DataCycleMap;
}

/** A request, or several that are kept together, with no map even on a flight of its own. */
export interface TooBig {
  requests: string[];
  /** False if none was found in time, though one may exist. */
  proven: boolean;
  reason: string;
}

export interface Split {
  status: 'split';
  /** Every request that is not too big is on exactly one. Empty if all are too big. */
  flights: Flight[];
  /** Proven: the requests on these flights cannot go on fewer. */
  lowerBound: number;
  /** Whether the flights meet the bound. */
  optimal: boolean;
  tooBig: TooBig[];
  /** The highest bit rate that the options allow. Absent if they set none. */
  limit?: number;
  timedOut: boolean;
}

/** Unsolved when the safety lines alone have no map, or when no split was found in time. */
export type SplitOutcome = Split | Unsolved;

/** Called with the whole answer so far, whenever it improves. */
export type SplitListener = (best: Split) => void;
