import type { CatalogueEntry } from '../model/catalogue-entry.ts';
import { MEANING_PARTS, PARTS, meaningCells, withMeaningCells } from '../model/meaning/cells.ts';
import { describePart, partKey } from '../model/meaning/compare.ts';
import { PART_WORDS, meaningOf, usableCells } from '../model/meaning/meaning.ts';
import { shortened } from '../model/text.ts';

export type EntryField = keyof CatalogueEntry;

/** An entry that is added has no `before`, and one that is removed no `after`. */
export interface EntryChange {
  name: string;
  before?: CatalogueEntry;
  after?: CatalogueEntry;
}

export type CustomerNames = ReadonlyMap<string, string>;

const PLAIN_FIELDS = ['units', 'description', 'maxRate', 'restrictedTo'] as const;
const LONGEST_WORDS = 200;

interface Fact {
  title: string;
  /** Equal exactly when the fact is the same by value. */
  key?: string;
  words?: string;
}

function factsOf(entry: CatalogueEntry, customers?: CustomerNames): Fact[] {
  const { bits, units, description, maxRate, restrictedTo } = entry;
  const meaning = meaningOf(entry);
  const plain = (title: string, words?: string): Fact => ({ title, key: words, words });
  return [
    plain('size', `${bits} ${bits === 1 ? 'bit' : 'bits'}`),
    plain('units', units),
    plain('description', description),
    ...PARTS.map((part) => ({
      title: PART_WORDS[part],
      key: partKey(meaning, part),
      words: describePart(meaning, part),
    })),
    plain('highest useful rate', maxRate && `${maxRate} Hz`),
    {
      title: 'restriction',
      key: restrictedTo?.join(),
      words: restrictedTo && `only ${restrictedTo.map((id) => customers?.get(id) ?? id).join(', ')}`,
    },
  ];
}

/** By value: 0.50 is 0.5, and the same conversion may be written as a scale or as a polynomial. */
export function isSameEntry(a: CatalogueEntry, b: CatalogueEntry): boolean {
  const fields = Object.keys({ ...a, ...b }) as EntryField[];
  if (fields.every((field) => String(a[field] ?? '') === String(b[field] ?? ''))) return true;
  const others = factsOf(b);
  return a.name === b.name && factsOf(a).every(({ key }, index) => key === others[index]!.key);
}

/** A phrase for each difference, such as "size from 12 bits to 16 bits". For an entry that comes or goes, what it holds. */
export function describeEntryChange({ before, after }: EntryChange, customers: CustomerNames): string[] {
  const said = ({ words = 'none' }: Fact): string => shortened(words, LONGEST_WORDS);
  const facts = factsOf((after ?? before)!, customers);
  if (!before || !after) return facts.filter(({ key }) => key !== undefined).map(said);
  return factsOf(before, customers).flatMap((was, index) =>
    was.key === facts[index]!.key ? [] : [`${was.title} from “${said(was)}” to “${said(facts[index]!)}”`],
  );
}

/** A file says nothing of what it has no column for, so that is kept. A blank cell clears. */
function updated(
  before: CatalogueEntry,
  read: CatalogueEntry,
  stated: readonly EntryField[],
): CatalogueEntry {
  const kept = PLAIN_FIELDS.filter((field) => before[field] !== undefined && !stated.includes(field));
  const entry = { ...Object.fromEntries(kept.map((field) => [field, before[field]])), ...read };
  for (const part of PARTS) {
    const fields: readonly EntryField[] = MEANING_PARTS[part];
    const isStated = fields.some((field) => read[field] ?? (before[field] && stated.includes(field)));
    if (!isStated) Object.assign(entry, meaningCells(before, MEANING_PARTS[part]));
  }
  // What was kept may not fit a new size.
  return withMeaningCells(entry, usableCells(entry));
}

/** What taking a file's entries would change. `stated` are the fields that the file has a place for. */
export function importChanges(
  catalogue: readonly CatalogueEntry[],
  { entries, stated }: { entries: readonly CatalogueEntry[]; stated: readonly EntryField[] },
  removeMissing: boolean,
): EntryChange[] {
  const missing = new Map(catalogue.map((entry) => [entry.name, entry]));
  const changes: EntryChange[] = [];
  for (const read of entries) {
    const { name } = read;
    const before = missing.get(name);
    missing.delete(name);
    const after = before ? updated(before, read, stated) : read;
    if (!before || !isSameEntry(before, after)) changes.push({ name, before, after });
  }
  const removed = removeMissing ? [...missing.values()] : [];
  return changes.concat(removed.map((before) => ({ name: before.name, before })));
}

export interface ChangeCounts {
  added: number;
  changed: number;
  removed: number;
}

export function countChanges(changes: readonly EntryChange[]): ChangeCounts {
  const added = changes.filter(({ before }) => !before).length;
  const removed = changes.filter(({ after }) => !after).length;
  return { added, changed: changes.length - added - removed, removed };
}

/** What a parameter says of the measurement itself, which is all but how it is to be sampled. */
export function entryOf(parameter: CatalogueEntry): CatalogueEntry {
  const { name, bits, units, description, maxRate, restrictedTo } = parameter;
  return {
    name,
    bits,
    ...(units && { units }),
    ...(description && { description }),
    ...usableCells(parameter),
    ...(maxRate && { maxRate }),
    ...(restrictedTo?.length && { restrictedTo: [...new Set(restrictedTo)].sort() }),
  };
}
