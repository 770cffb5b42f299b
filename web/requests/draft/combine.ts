import { changedFields, diffLines } from '@shared/merge/line-difference.ts';
import { BLANK_LINE, isBlank, type Line } from './line.ts';

function withChanges(theirs: Line, before: Line, mine: Line): Line {
  return {
    ...theirs,
    ...Object.fromEntries(changedFields(before, mine).map((field) => [field, mine[field]])),
  };
}

/**
 * Their list with my changes to `before` made in it. Lines are matched by name. Where we both changed a cell,
 * mine stands; a line that one of us removed and the other changed is kept.
 */
export function combine(theirs: readonly Line[], before: readonly Line[], mine: readonly Line[]): Line[] {
  const { added, removed, changed } = diffLines(before, mine);
  const combined: (Line | undefined)[] = [...theirs];
  const rowOf = new Map(theirs.map(({ name }, row) => [name, row]));
  rowOf.delete('');
  for (const line of removed) {
    const row = rowOf.get(line.name);
    const untouched = row !== undefined && changedFields(theirs[row]!, line).length === 0;
    if (untouched) combined[row] = undefined;
  }
  for (const change of [...changed, ...added.map((after) => ({ before: BLANK_LINE, after }))]) {
    const row = rowOf.get(change.after.name);
    rowOf.delete(change.after.name);
    if (row !== undefined) combined[row] = withChanges(theirs[row]!, change.before, change.after);
    else if (!isBlank(change.after)) combined.push(change.after);
  }
  return combined.filter((line) => line !== undefined);
}
