import { countChanges, type ChangeCounts, type EntryChange } from '../../../shared/catalogue/changes.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import { lettersAndDigits } from '../../../shared/model/text.ts';
import { madeStorable } from '../../ground/policy/text.ts';

/** Changes to a catalogue, ready to store. */
export interface Plan extends ChangeCounts {
  /** JSON: each change, with the columns that its entry is searched by. */
  rows: string;
  /** The first few that change. */
  names: string[];
  /** The customers who see any of it. Undefined if all do. */
  seenBy?: string[];
}

const NAMES_KEPT = 5;

function searchColumns({ name, description, source, restrictedTo = [] }: CatalogueEntry): object {
  const words = [name, description, source].filter(Boolean).join(' ').normalize('NFKC').toLowerCase();
  return { restrictedTo, folded: lettersAndDigits(name), words };
}

export function planOf(changes: EntryChange[]): Plan {
  const rows = changes.map((change) =>
    madeStorable({ ...change, ...(change.after && searchColumns(change.after)) }),
  );
  const entries = changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  const isOpen = entries.some(({ restrictedTo }) => !restrictedTo);
  return {
    ...countChanges(changes),
    rows: JSON.stringify(rows),
    names: changes.slice(0, NAMES_KEPT).map(({ name }) => name),
    seenBy: isOpen ? undefined : [...new Set(entries.flatMap(({ restrictedTo }) => restrictedTo!))],
  };
}
