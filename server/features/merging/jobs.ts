import type { Conflict } from '../../../shared/merge/conflicts.ts';
import type { MergeLine } from '../../../shared/merge/lines.ts';
import { withNeeds } from '../../../shared/merge/needs.ts';
import type { SeenLine } from '../../../shared/merge/rulings.ts';
import { summarise, type MergeSummary } from '../../../shared/merge/summary.ts';
import type { MergedParameter } from '../../../shared/merge/types.ts';
import type { CatalogueEntry } from '../../../shared/model/catalogue-entry.ts';
import type { Map as MapRow } from '../../ground/database/generated/client.ts';
import { documentJob } from '../../ground/documents/document-job.ts';
import { hashed, hashOf, type Hashed } from '../../ground/documents/hash.ts';
import { JsonText } from '../../ground/documents/json-text.ts';
import { mergeFor, type MergeInput } from './loaders.ts';

export function seen({ requestId, line }: MergeLine): SeenLine {
  return { requestId, line };
}

export function lineKey({ requestId, line }: { requestId: string; line: { name: string } }): string {
  return `${requestId} ${line.name}`;
}

export const figuresOf = documentJob(import.meta.url, function figures(input: MergeInput, map?: MapRow): {
  inputHash: string;
  summary: MergeSummary;
} {
  const merge = mergeFor(input, map);
  return { inputHash: hashOf(merge.parameters), summary: summarise(merge) };
});

export const mergedListOf = documentJob(
  import.meta.url,
  function mergedList(input: MergeInput, map?: MapRow): JsonText<MergedParameter[]> {
    return JsonText.of(withNeeds(mergeFor(input, map)));
  },
);

export const decisionsInForceIn = documentJob(
  import.meta.url,
  function decisionsInForce(input: MergeInput, map?: MapRow): Set<string> {
    return mergeFor(input, map).decisionsInForce;
  },
);

/** Each line as a map has it, or without a map as the mission does. */
export const findLines = documentJob(
  import.meta.url,
  function find(
    input: MergeInput,
    map: MapRow | undefined,
    wanted: { requestId: string; name: string }[],
  ): (MergeLine | undefined)[] {
    const lines = new Map(mergeFor(input, map).lines.map((each) => [lineKey(each), each]));
    return wanted.map(({ requestId, name }) => lines.get(lineKey({ requestId, line: { name } })));
  },
);

/** The lines that a map carries under these names. */
export const linesCarriedAs = documentJob(
  import.meta.url,
  function carriedAs(input: MergeInput, map: MapRow, names: string[]): SeenLine[] {
    const wanted = new Set(names);
    return mergeFor(input, map)
      .lines.filter((line) => !line.excluded && wanted.has(line.carriedAs))
      .map(seen);
  },
);

export const namesNotCarried = documentJob(
  import.meta.url,
  function notCarried(input: MergeInput, map: MapRow, names: string[]): Set<string> {
    const absent = new Set(names);
    for (const { name } of mergeFor(input, map).parameters) absent.delete(name);
    return absent;
  },
);

/** The customers of the lines ruled on, and of those that are merged with them. */
export const concernedCustomerIds = documentJob(
  import.meta.url,
  function concerned(input: MergeInput, ruledOn: SeenLine[]): string[] {
    const ruled = new Set(ruledOn.map(lineKey));
    const { lines } = mergeFor(input);
    const names = new Set(lines.filter((line) => ruled.has(lineKey(line))).map(({ carriedAs }) => carriedAs));
    return [
      ...new Set(lines.filter(({ carriedAs }) => names.has(carriedAs)).map(({ customerId }) => customerId)),
    ];
  },
);

/** Those of `ids` that are open. A map with a merge of its own may have conflicts that the mission lacks. */
export const openConflictsAmong = documentJob(
  import.meta.url,
  function open(input: MergeInput, maps: MapRow[], ids: string[]): Map<string, Conflict> {
    const wanted = new Set(ids);
    const conflicts = [undefined, ...maps].flatMap((map) => mergeFor(input, map).conflicts);
    return new Map(conflicts.filter(({ id }) => wanted.has(id)).map((conflict) => [conflict.id, conflict]));
  },
);

export const hashedEntries = documentJob(
  import.meta.url,
  function entries(text: JsonText<CatalogueEntry[]>): Hashed<CatalogueEntry[]> {
    return hashed(text.parse());
  },
);
