// What "out of date" means. It decides nothing: a version may be out of date and fit, or current and unfit.
import { changedFields, diffLines } from '../merge/line-difference.ts';
import { MEANING_FIELDS } from '../model/meaning/cells.ts';
import { meaningChanges } from '../model/meaning/compare.ts';
import { formatNumber } from '../model/number-text.ts';
import type { Parameter } from '../model/parameter.ts';

const NAMES_SHOWN = 5;

/** No map depends on a description or on how badly a line is needed, and a meaning is compared by value. */
const NOT_BY_TEXT: readonly string[] = ['description', 'priority', 'minRate', ...MEANING_FIELDS];

function naming(lead: string, lines: readonly Parameter[]): string[] {
  if (lines.length === 0) return [];
  const shown = lines.slice(0, NAMES_SHOWN).map(({ name }) => name);
  const more = lines.length - shown.length;
  return [`${lead}: ${shown.join(', ')}${more > 0 ? ` and ${formatNumber(more)} more` : ''}.`];
}

function groupOrder(list: readonly Parameter[]): string {
  const members = list.filter(({ group }) => group !== undefined);
  return JSON.stringify(members.toSorted((a, b) => a.group!.localeCompare(b.group!)).map(({ name }) => name));
}

/** How the list that a map must carry differs from the one that it was made for, in what a map depends on. */
export function listChanges(before: readonly Parameter[], after: readonly Parameter[]): string[] {
  const { added, removed, changed, reordered } = diffLines<Parameter>(before, after);
  const altered = changed.filter(
    (pair) =>
      changedFields(pair.before, pair.after).some((field) => !NOT_BY_TEXT.includes(field)) ||
      meaningChanges(pair.before, pair.after).some(({ part }) => part !== 'source'),
  );
  const changes = [
    ...naming('Now asked for', added),
    ...naming(
      'Asked for otherwise',
      altered.map((pair) => pair.after),
    ),
    ...naming('No longer asked for', removed),
  ];
  if (changes.length > 0 || !reordered) return changes;
  return groupOrder(before) === groupOrder(after) ? [] : ['The order within a group has changed.'];
}
