// From a proposal's documents to decisions, and to the content of versions.
import { efficiencyOf } from '../../../shared/analysis/bit-usage.ts';
import type { MergeLine } from '../../../shared/merge/lines.ts';
import type { Merge } from '../../../shared/merge/merge.ts';
import type { LineRuling } from '../../../shared/merge/rulings.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Pin, SolveOptions } from '../../../shared/model/options.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, type Hashed } from '../../ground/documents/hash.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { lineKey } from '../merging/jobs.ts';
import { mergeFor, type MergeInput } from '../merging/loaders.ts';
import { fittedLines } from './cuts.ts';
import type { FitInput, FitResult, SplitResult } from './documents.ts';
import { mergeToSplit } from './inputs.ts';

/** A layout with the list that its map has now. It has yet to pass the verifier. */
export interface Candidate {
  layout: JsonText<DataCycleMap>;
  list: Hashed<MergedParameter[]>;
  options: SolveOptions;
}

export const cutsOf = documentJob(
  import.meta.url,
  function cuts(
    input: MergeInput,
    frozen: JsonText<FitInput>,
    result: JsonText<FitResult>,
    reason: string,
  ): LineRuling[] {
    const accepted = new Map(mergeFor(input).lines.map((each) => [lineKey(each), each.line]));
    return fittedLines(frozen.parse(), result.parse()).flatMap(
      ({ requestId, name, fate, plannedRate }): LineRuling[] => {
        if (fate === 'FULL_RATE') return [];
        const lines = [{ requestId, line: accepted.get(lineKey({ requestId, line: { name } }))! }];
        const cut = { lines, reason, fitted: true } as const;
        return [
          fate === 'SLOWED'
            ? { ...cut, kind: 'CHANGE_RATE', rate: plannedRate! }
            : { ...cut, kind: 'EXCLUDE' },
        ];
      },
    );
  },
);

function pinsOn({ parameters }: Merge, pins: Pin[] = []): Pin[] | undefined {
  const names = new Set(parameters.map(({ name }) => name));
  const kept = pins.filter(({ name }) => names.has(name));
  return kept.length > 0 ? kept : undefined;
}

function candidate(layout: DataCycleMap, merge: Merge, options: SolveOptions): Candidate {
  return {
    layout: JsonText.of({ ...layout, efficiency: efficiencyOf(layout.bitRate, merge.parameters) }),
    list: hashed(merge.parameters),
    options: { ...options, pins: pinsOn(merge, options.pins) },
  };
}

/** `input` has the cuts in it. */
export const fitCandidate = documentJob(
  import.meta.url,
  function fitted(
    input: MergeInput,
    map: MapRow,
    result: JsonText<FitResult>,
    options: SolveOptions,
  ): Candidate {
    return candidate(result.parse().layout, mergeFor(input, map), options);
  },
);

/**
 * A settlement binds only where its lines meet. So a flight that has one side of a conflict carries that line by its
 * own name and size, where the split had the settled ones.
 */
function asTheFlightAsks(layout: DataCycleMap, whole: Merge, flight: Merge): DataCycleMap {
  const splitNames = new Map(whole.lines.map((line) => [lineKey(line), line.carriedAs]));
  const isCarried = ({ excluded }: MergeLine): boolean => !excluded;
  const names = new Map(
    flight.lines.filter(isCarried).map((line) => [splitNames.get(lineKey(line)), line.carriedAs]),
  );
  const sizes = new Map(flight.parameters.map(({ name, bits }) => [name, bits]));
  const placements = layout.placements.map((placement) => {
    const name = names.get(placement.name) ?? placement.name;
    return { ...placement, name, bits: sizes.get(name) ?? placement.bits };
  });
  const resized = placements.some(({ bits }, index) => bits !== layout.placements[index]!.bits);
  return { ...layout, placements, ...(resized && { lowerBound: 0, optimal: false }) };
}

/** `source` is the map that was split, with the requests that it carried still on it. */
export const flightCandidates = documentJob(
  import.meta.url,
  function flights(
    input: MergeInput,
    source: MapRow,
    maps: MapRow[],
    result: JsonText<SplitResult>,
    options: SolveOptions,
  ): Candidate[] {
    const whole = mergeToSplit(input, source);
    return result.parse().layouts.map((layout, index) => {
      const merge = mergeFor(input, maps[index]);
      return candidate(asTheFlightAsks(layout, whole, merge), merge, options);
    });
  },
);

/** The pins that each map has a line for. */
export const pinsOfMaps = documentJob(
  import.meta.url,
  function pinsOf(input: MergeInput, maps: MapRow[], pins: Pin[]): (Pin[] | undefined)[] {
    return maps.map((map) => pinsOn(mergeFor(input, map), pins));
  },
);
