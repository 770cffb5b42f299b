import type { Placement } from '../model/map.ts';
import type { MeaningCells } from '../model/meaning/cells.ts';
import type { SolveOptions } from '../model/options.ts';
import type { Parameter } from '../model/parameter.ts';
import type { Rate } from '../model/rate.ts';

/** Options on top of inherited ones. An absent option is inherited; null removes an inherited one. */
export type OptionOverrides = { [Name in keyof SolveOptions]?: SolveOptions[Name] | null };

/** A request line as typed. A cell may hold anything until the request is submitted. */
export interface DraftLine extends MeaningCells {
  name?: string;
  rate?: string | number;
  bits?: string | number;
  kind?: string;
  group?: string;
  exact?: boolean | string;
  units?: string;
  description?: string;
  priority?: string;
  minRate?: string | number;
}

/** One request's line for a merged parameter. */
export interface Ask {
  requestId: string;
  customerId: string;
  /** The line's own spelling, where the parameter is carried under another. */
  name?: string;
  /** As the customer asked, before any change by the engineer. */
  rate: Rate;
  /** Set if a catalogue's entry filled in what the line left blank. */
  catalogued?: true;
}

export interface MergedParameter extends Parameter {
  /** Empty in an imported baseline. */
  askedBy: Ask[];
}

/** Something that the engineer decided about a line, in words for its customer. */
export interface LineChange {
  message: string;
  reason: string;
  /** Set if it holds for one map alone. */
  mapId?: string;
}

/** Where one line sits in the approved version of one map. */
export interface LineFlight {
  mapId: string;
  /** The name that the ground station knows it by. */
  name: string;
  rate: Rate;
  placements: Placement[];
  /** How it flies otherwise than the line asks. Absent if it flies as asked. */
  differences?: string[];
}

/** `not-planned`: no map that is to carry the line has an approved version. */
export type LineVerdict = 'flies-as-asked' | 'flies-otherwise' | 'does-not-fly' | 'not-planned';

/** An accepted line as its customer asked for it, and what has become of it. */
export interface LineStanding extends Parameter {
  /** `excluded` if it is left out of every map, and `changed` if only of some. */
  status: 'carried' | 'changed' | 'excluded';
  changes: LineChange[];
  verdict: LineVerdict;
  flights: LineFlight[];
  /** The approved maps that carry only the request's safety lines, of which this is none. */
  notOwedBy?: string[];
}
