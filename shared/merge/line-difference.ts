import { MEANING_FIELDS } from '../model/meaning/cells.ts';
import type { DraftLine } from './types.ts';

export const LINE_FIELDS = [
  'name',
  'rate',
  'bits',
  'kind',
  'group',
  'exact',
  'units',
  'description',
  'priority',
  'minRate',
  ...MEANING_FIELDS,
] as const;
export type LineField = (typeof LINE_FIELDS)[number];

export interface LineDifference<Line> {
  added: Line[];
  removed: Line[];
  changed: { before: Line; after: Line }[];
  /** Whether the lines that both lists have stand in another order, which matters within a group. */
  reordered: boolean;
}

export function changedFields(before: DraftLine, after: DraftLine): LineField[] {
  return LINE_FIELDS.filter(
    (field) => before[field] !== after[field] && String(before[field] ?? '') !== String(after[field] ?? ''),
  );
}

/** A draft may repeat a name, so the key counts its uses. */
function byName<Line extends DraftLine>(lines: readonly Line[]): Map<string, Line> {
  const uses = new Map<string, number>();
  return new Map(
    lines.map((line) => {
      const name = line.name ?? '';
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      return [`${use} ${name}`, line];
    }),
  );
}

/** Lines are matched by name, so a renamed one is removed and added. */
export function diffLines<Line extends DraftLine>(
  before: readonly Line[],
  after: readonly Line[],
): LineDifference<Line> {
  const [earlier, later] = [byName(before), byName(after)];
  const keptThen = [...earlier.keys()].filter((key) => later.has(key));
  const keptNow = [...later.keys()].filter((key) => earlier.has(key));
  return {
    added: [...later].filter(([key]) => !earlier.has(key)).map(([, line]) => line),
    removed: [...earlier].filter(([key]) => !later.has(key)).map(([, line]) => line),
    changed: keptNow
      .map((key) => ({ before: earlier.get(key)!, after: later.get(key)! }))
      .filter((pair) => changedFields(pair.before, pair.after).length > 0),
    reordered: keptNow.some((key, index) => key !== keptThen[index]),
  };
}
