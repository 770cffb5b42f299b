import { groupBy, type MergeLine } from '../../../shared/merge/lines.ts';
import type { Merge } from '../../../shared/merge/merge.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import { pageOf, type Page, type PageArgs } from '../../ground/graphql/pages.ts';
import type { MergeInput, StoredDecision } from './loaders.ts';

export const ROW_FILTERS = {
  SHARED: 'Asked for in more than one line.',
  IN_CONFLICT: 'Part of an open conflict.',
  DECIDED: 'With a line that an engineer excluded or changed.',
  EXCLUDED: 'With a line that an engineer excluded.',
};

export type DecisionView = StoredDecision & { inForce: boolean };
export type Source = MergeLine & { revision: number; decision?: DecisionView };

/** A name of the merged list with the lines behind it, as the engineer's table shows it. */
export interface MergeRow extends Parameter {
  /** Whether every line is excluded, so that the name is not carried at all. */
  excluded: boolean;
  inConflict: boolean;
  sources: Source[];
}

export interface RowQuery {
  search?: string | null;
  customerId?: string | null;
  only?: keyof typeof ROW_FILTERS | null;
}

export function sourceMaker({ requests, decisions }: MergeInput): (line: MergeLine) => Source {
  const revisions = new Map(requests.map(({ requestId, revision }) => [requestId, revision]));
  const views = new Map(decisions.map((decision) => [decision.id, { ...decision, inForce: true }]));
  return (line) => ({
    ...line,
    revision: revisions.get(line.requestId)!,
    decision: views.get(line.decisionId ?? ''),
  });
}

function rowFilter(
  { search, customerId, only }: RowQuery,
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
    (!customerId || lines.some((line) => line.customerId === customerId)) &&
    (!text || lines.some(holdsText));
}

/** Builds rows for the page alone, since the list may be a thousand times as long. */
export function rowPage(input: MergeInput, merge: Merge, query: RowQuery, args: PageArgs): Page<MergeRow> {
  const disputed = new Set(merge.conflicts.flatMap(({ lines }) => lines));
  const names = [...groupBy(merge.lines, ({ carriedAs }) => carriedAs).values()]
    .filter(rowFilter(query, disputed))
    .map((lines) => ({ id: lines[0]!.carriedAs, lines }));
  const page = pageOf(names, args);
  const parameters = new Map(merge.parameters.map((parameter) => [parameter.name, parameter]));
  const sourceOf = sourceMaker(input);
  const nodes = page.nodes.map(({ id, lines }) => {
    const carried = parameters.get(id);
    const inConflict = lines.some((line) => disputed.has(line));
    return { ...(carried ?? lines[0]!.line), excluded: !carried, inConflict, sources: lines.map(sourceOf) };
  });
  return { ...page, nodes };
}
