// What one customer may learn of a version: what becomes of their own lines, in their own names.
import { isCatalogued } from '../merge/catalogue.ts';
import type { MergeLine } from '../merge/lines.ts';
import type { Merge } from '../merge/merge.ts';
import type { LineChange, LineFlight, LineStanding, LineVerdict, MergedParameter } from '../merge/types.ts';
import { extended } from '../model/extended.ts';
import { groupBy } from '../model/group-by.ts';
import { actualRatesIn, placementsByName, type DataCycleMap } from '../model/map.ts';
import type { Parameter } from '../model/parameter.ts';
import { coverageFindings } from './coverage.ts';

/** The approved version of a map that carries the request, with that map's merge. */
export interface ApprovedMap {
  mapId: string;
  layout: DataCycleMap;
  parameters: readonly MergedParameter[];
  merge: Merge;
}

function linesOf({ lines }: Merge, requestId: string): MergeLine[] {
  return lines.filter((line) => line.requestId === requestId);
}

/** What a request is owed: each line as it was asked for, or as it is merged where the engineer overruled it. */
function owedTo(merge: Merge, requestId: string): Parameter[] {
  const merged = new Map(merge.parameters.map((parameter) => [parameter.name, parameter]));
  const owed = new Map<string, Parameter>();
  for (const { line, carriedAs, excluded, changes, group } of linesOf(merge, requestId)) {
    if (excluded || (owed.has(carriedAs) && changes.length === 0)) continue;
    const parameter = merged.get(carriedAs)!;
    owed.set(carriedAs, {
      ...(changes.length > 0 ? parameter : line),
      group: parameter.group === group ? group : undefined,
    });
  }
  return [...owed.values()];
}

/**
 * The name under which a version carries a line: the one that it was solved as, or else its own if that serves it.
 * The same name alone proves nothing, and could be another customer's measurement.
 */
function flownNames(approved: ApprovedMap, requestId: string): (line: MergeLine) => string | undefined {
  const { merge, parameters } = approved;
  const solvedAs = new Map(
    parameters.flatMap(({ name, askedBy }) =>
      askedBy.filter((ask) => ask.requestId === requestId).map((ask) => [ask.name ?? name, name] as const),
    ),
  );
  const catalogued = new Set<string | undefined>(parameters.filter(isCatalogued).map(({ name }) => name));
  const disputed = new Set(merge.conflicts.flatMap(({ lines }) => lines));
  let unmet: Set<string | undefined> | undefined;
  return (each) => {
    const solved = solvedAs.get(each.line.name);
    // To say how it flies otherwise would be to quote an entry that has since been restricted.
    const name = each.withheld && catalogued.has(solved) ? undefined : solved;
    if (name !== undefined || each.excluded || disputed.has(each)) return name;
    unmet ??= new Set(coverageFindings(approved, owedTo(merge, requestId)).map(({ parameter }) => parameter));
    return unmet.has(each.carriedAs) ? undefined : each.carriedAs;
  };
}

/** Copies only what changes, since a request may have 50,000 lines. */
function named<Item extends { name: string }>(item: Item, name: string): Item {
  return item.name === name ? item : { ...item, name };
}

/** What one map does with a line: flies it, lacks it though it owes it, or was told to leave it out. */
type Fate = LineFlight | 'lacking' | 'left-out';

function isFlight(fate: Fate | undefined): fate is LineFlight {
  return typeof fate === 'object';
}

/** By name, each of the request's lines that the map has to do with: where it flies, and how that differs from what it asks. */
function fatesIn(approved: ApprovedMap, requestId: string): Map<string, Fate> {
  const { mapId, layout, parameters, merge } = approved;
  const placed = placementsByName(layout.placements);
  const frozen = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const flownName = flownNames(approved, requestId);
  const lines = linesOf(merge, requestId);
  const all = lines.map((each) => {
    const name = flownName(each);
    return name !== undefined && placed.has(name) ? { line: each.line, name } : undefined;
  });
  const flown = all.filter((each) => each !== undefined);
  // Judged under the customer's own names against their own lines, so that no finding can speak of another's.
  const own = {
    layout: {
      ...layout,
      placements: flown.flatMap(({ line, name }) => placed.get(name)!.map((each) => named(each, line.name))),
    },
    parameters: flown.map(({ line, name }) => named(frozen.get(name)!, line.name)),
  };
  // Two lines that are carried as one parameter share its place.
  const findings = coverageFindings(
    own,
    flown.map(({ line }) => line),
  ).filter(({ code }) => code !== 'overlap');
  const findingsOn = groupBy(findings, ({ parameter }) => parameter);
  const rateOf = actualRatesIn(layout);
  const fates = all.map((each, index): Fate => {
    if (!each) return lines[index]!.excluded ? 'left-out' : 'lacking';
    const placements = placed.get(each.name)!;
    const differences = findingsOn.get(each.line.name)?.map(({ message }) => message);
    return {
      mapId,
      name: each.name,
      rate: rateOf(placements),
      placements,
      ...(differences && { differences }),
    };
  });
  return new Map(lines.map(({ line }, index) => [line.name, fates[index]!]));
}

/** The worst that any of the approved maps does for the line. One that is to leave it out counts only if all are. */
function verdictOn(fates: (Fate | undefined)[], leftOutOfAll: boolean): LineVerdict {
  if (fates.includes('lacking')) return 'does-not-fly';
  const flights = fates.filter(isFlight);
  if (flights.length === 0)
    return leftOutOfAll && fates.includes('left-out') ? 'does-not-fly' : 'not-planned';
  return flights.some(({ differences }) => differences) ? 'flies-otherwise' : 'flies-as-asked';
}

/** What is decided once for the mission is told once, and what is decided for one map is told with its name. */
function changesOf(views: MergeLine[], mapNames: ReadonlyMap<string, string>): LineChange[] {
  if (views.every(({ changes }) => changes.length === 0)) return [];
  const all = views
    .flatMap(({ changes }) => changes)
    .map((change) =>
      change.mapId ? { ...change, message: `On ${mapNames.get(change.mapId)}: ${change.message}` } : change,
    );
  return [...new Map(all.map((change) => [change.message, change])).values()];
}

/**
 * `merges` are those of the maps that carry the request, since a settlement binds only where its lines meet. The first
 * has all its lines. The others may have only its safety lines.
 */
export function standingOf(
  requestId: string,
  merges: readonly Merge[],
  approved: readonly ApprovedMap[],
  mapNames: ReadonlyMap<string, string> = new Map(),
): LineStanding[] {
  const places = approved.map((map) => ({ mapId: map.mapId, lines: fatesIn(map, requestId) }));
  const byName = groupBy(
    merges.flatMap((merge) => linesOf(merge, requestId)),
    ({ line }) => line.name,
  );
  return Array.from(byName, ([name, views]) => {
    const changes = changesOf(views, mapNames);
    const fates = places.map(({ lines }) => lines.get(name));
    const leftOutOfAll = views.every(({ excluded }) => excluded);
    const notOwedBy = places.filter(({ lines }) => !lines.has(name)).map(({ mapId }) => mapId);
    return extended(views[0]!.line, {
      status: leftOutOfAll ? 'excluded' : changes.length > 0 ? 'changed' : 'carried',
      changes,
      verdict: verdictOn(fates, leftOutOfAll),
      flights: fates.filter(isFlight),
      ...(notOwedBy.length > 0 && { notOwedBy }),
    } as const);
  });
}
