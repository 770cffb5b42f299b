import { groupBy, type MergeLine } from '../../shared/merge/lines.ts';
import type { Merge } from '../../shared/merge/merge.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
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
  id: string;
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

const FILTERS: Record<keyof typeof ROW_FILTERS, (row: MergeRow) => boolean> = {
  SHARED: ({ sources }) => sources.length > 1,
  IN_CONFLICT: ({ inConflict }) => inConflict,
  DECIDED: ({ sources }) => sources.some(({ changes }) => changes.length > 0),
  EXCLUDED: ({ sources }) => sources.some(({ excluded }) => excluded),
};

export function sourceMaker({ requests, decisions }: MergeInput): (line: MergeLine) => Source {
  const revisions = new Map(requests.map(({ requestId, revision }) => [requestId, revision]));
  const views = new Map(decisions.map((decision) => [decision.id, { ...decision, inForce: true }]));
  return (line) => ({
    ...line,
    revision: revisions.get(line.requestId)!,
    decision: views.get(line.decisionId ?? ''),
  });
}

function matches(row: MergeRow, { search, customerId, only }: RowQuery): boolean {
  const text = search?.trim().toLowerCase();
  const holdsText = ({ line }: Source): boolean =>
    [line.name, line.description, line.group].some((cell) => cell?.toLowerCase().includes(text!));
  return (
    (!only || FILTERS[only](row)) &&
    (!customerId || row.sources.some((source) => source.customerId === customerId)) &&
    (!text || row.sources.some(holdsText))
  );
}

export function mergeRows(input: MergeInput, merge: Merge, query: RowQuery): MergeRow[] {
  const carried = new Map<string, Parameter>(
    merge.parameters.map((parameter) => [parameter.name, parameter]),
  );
  const disputed = new Set(merge.conflicts.flatMap(({ lines }) => lines));
  const sourceOf = sourceMaker(input);
  return [...groupBy(merge.lines, ({ carriedAs }) => carriedAs)]
    .map(([name, lines]) => ({
      ...(carried.get(name) ?? lines[0]!.line),
      id: name,
      excluded: !carried.has(name),
      inConflict: lines.some((line) => disputed.has(line)),
      sources: lines.map(sourceOf),
    }))
    .filter((row) => matches(row, query));
}
