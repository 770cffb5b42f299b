import type { Parameter } from '../model/parameter.ts';
import type { Rate } from '../model/rate.ts';
import type { DecisionIndex, SeenLine } from './rulings.ts';
import type { LineChange } from './types.ts';

export interface AcceptedRequest {
  requestId: string;
  customerId: string;
  lines: Parameter[];
}

/** An accepted line on its way through the merge. `line` stays as it was asked for. */
export interface MergeLine extends SeenLine {
  customerId: string;
  /** Its place among all the lines. */
  position: number;
  carriedAs: string;
  rate: Rate;
  excluded: boolean;
  /** The exclusion or change of rate that holds for it. */
  decisionId?: string;
  /** The name of its group in the merged list. */
  group?: string;
  /** Stands for its group's members, and so outlasts a renumbering of that name. */
  groupId?: string;
  changes: LineChange[];
}

/** Every line, with the engineer's exclusions and changes of rate applied. */
export function decidedLines(requests: readonly AcceptedRequest[], decisions: DecisionIndex): MergeLine[] {
  const all: MergeLine[] = [];
  for (const { requestId, customerId, lines } of requests) {
    for (const line of lines) {
      const { id: decisionId, ruling } = decisions.forLine({ requestId, line }) ?? {};
      const rate = ruling?.kind === 'CHANGE_RATE' ? ruling.rate : line.rate;
      const excluded = ruling?.kind === 'EXCLUDE';
      const message = excluded ? 'Left out.' : `Rate changed from ${line.rate} Hz to ${rate} Hz.`;
      all.push({
        requestId,
        customerId,
        line,
        position: all.length,
        carriedAs: line.name,
        rate,
        excluded,
        decisionId,
        changes: ruling ? [{ message, reason: ruling.reason }] : [],
      });
    }
  }
  return all;
}

/** Keeps the order in which keys and items first appear. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
