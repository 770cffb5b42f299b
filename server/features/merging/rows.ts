import type { Conflict } from '../../../shared/merge/conflicts.ts';
import type { MergeLine } from '../../../shared/merge/lines.ts';
import { needOf, strongestOf } from '../../../shared/merge/needs.ts';
import { CATALOGUE } from '../../../shared/merge/rulings.ts';
import { groupBy } from '../../../shared/model/group-by.ts';
import type { Parameter, Priority } from '../../../shared/model/parameter.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { sliceOf, type PageBounds, type PageSlice, type SortKey } from '../../ground/graphql/page-slice.ts';
import { mergeFor, type MergeInput, type StoredDecision } from './loaders.ts';
import { sortedKeys, type RowOrder } from './row-order.ts';

export const ROW_FILTERS = {
  SHARED: 'Asked for in more than one line.',
  IN_CONFLICT: 'Part of an open conflict.',
  DECIDED: 'With a line that an engineer excluded or changed.',
  EXCLUDED: 'With a line that an engineer excluded.',
};

export type DecisionView = StoredDecision & { inForce: boolean };
export type Source = MergeLine & {
  revision: number;
  decision?: DecisionView;
  priorityDecision?: DecisionView;
};

/** A name of the merged list with the lines behind it, as the engineer's table shows it. */
export interface MergeRow extends Parameter {
  /** Whether every line is excluded, so that the name is not carried at all. */
  excluded: boolean;
  inConflict: boolean;
  sources: Source[];
}

export interface RowQuery extends RowOrder {
  priority?: Priority;
  search?: string | null;
  customerId?: string | null;
  only?: keyof typeof ROW_FILTERS | null;
}

function sourceMaker({ requests, decisions }: MergeInput): (line: MergeLine) => Source {
  const revisions = new Map(requests.map(({ requestId, revision }) => [requestId, revision]));
  const views = new Map(decisions.map((decision) => [decision.id, { ...decision, inForce: true }]));
  return (line) => ({
    ...line,
    revision: revisions.get(line.requestId)!,
    decision: views.get(line.decisionId ?? ''),
    priorityDecision: views.get(line.priorityDecisionId ?? ''),
  });
}

/** A line that is left out has no say, unless they all are. */
function priorityOfName(lines: MergeLine[]): Priority {
  const carried = lines.filter(({ excluded }) => !excluded);
  return strongestOf(carried.length > 0 ? carried : lines);
}

function rowFilter(
  { search, customerId, only, priority }: RowQuery,
  disputed: Set<MergeLine>,
): (lines: MergeLine[]) => boolean {
  const text = search?.trim().toLowerCase();
  const holdsText = ({ line }: MergeLine): boolean =>
    [line.name, line.description, line.group].some((cell) => cell?.toLowerCase().includes(text!));
  const filters: Record<keyof typeof ROW_FILTERS, (lines: MergeLine[]) => boolean> = {
    SHARED: (lines) => lines.length > 1,
    IN_CONFLICT: (lines) => lines.some((line) => disputed.has(line)),
    DECIDED: (lines) => lines.some(({ changes }) => changes.length > 0),
    EXCLUDED: (lines) => lines.some(({ excluded }) => excluded),
  };
  return (lines) =>
    (!only || filters[only](lines)) &&
    (!priority || priorityOfName(lines) === priority) &&
    (!customerId || lines.some((line) => line.customerId === customerId)) &&
    (!text || lines.some(holdsText));
}

/** Each name stands where its first line does: in the oldest request that has it, at its row there. */
function keysOfNames(lines: MergeLine[]): Map<string, SortKey> {
  const keys = new Map<string, SortKey>();
  let row = 0;
  for (const [index, { requestId, carriedAs }] of lines.entries()) {
    row = requestId === lines[index - 1]?.requestId ? row + 1 : 0;
    if (!keys.has(carriedAs)) keys.set(carriedAs, [requestId, row, carriedAs]);
  }
  return keys;
}

/** Builds rows for the page alone, since the list may be a thousand times as long. */
export const rowPage = documentJob(
  import.meta.url,
  function rows(
    input: MergeInput,
    map: MapRow | undefined,
    query: RowQuery,
    bounds: PageBounds,
  ): PageSlice<MergeRow> {
    const merge = mergeFor(input, map);
    const disputed = new Set(merge.conflicts.flatMap(({ lines }) => lines));
    const parameters = new Map(merge.parameters.map((parameter) => [parameter.name, parameter]));
    const names = [...groupBy(merge.lines, ({ carriedAs }) => carriedAs).values()]
      .filter(rowFilter(query, disputed))
      .map((lines) => {
        const id = lines[0]!.carriedAs;
        return { id, lines, carried: parameters.get(id), priority: priorityOfName(lines) };
      });
    const keys = sortedKeys(names, query) ?? keysOfNames(merge.lines);
    const page = sliceOf(
      names,
      bounds,
      ({ id }) => keys.get(id)!,
      (key) => keys.get(String(key.at(-1))) ?? key,
    );
    const sourceOf = sourceMaker(input);
    const nodes = page.nodes.map(({ lines, carried, priority }) => ({
      ...(carried
        ? {
            ...carried,
            ...needOf(
              carried,
              lines.filter(({ excluded }) => !excluded),
            ),
          }
        : { ...lines[0]!.line, priority }),
      excluded: !carried,
      inConflict: lines.some((line) => disputed.has(line)),
      sources: lines.map(sourceOf),
    }));
    return { ...page, nodes };
  },
);

export const conflictPage = documentJob(
  import.meta.url,
  function conflicts(
    input: MergeInput,
    map: MapRow | undefined,
    bounds: PageBounds,
  ): PageSlice<Conflict & { sources: Source[] }> {
    const page = sliceOf(mergeFor(input, map).conflicts, bounds, ({ name, kind, id }) => [name, kind, id]);
    const sourceOf = sourceMaker(input);
    return {
      ...page,
      nodes: page.nodes.map((conflict) => ({
        ...conflict,
        sources: conflict.lines.filter(({ requestId }) => requestId !== CATALOGUE).map(sourceOf),
      })),
    };
  },
);
